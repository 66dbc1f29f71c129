import { VirXmlError } from '../xml/diagnostic.ts'

export const templateSyntaxes = ['jinja', 'erb', 'go', 'shell'] as const

/** 'erb' covers Puppet's EPP, and 'shell' covers envsubst and Terraform. */
export type TemplateSyntax = (typeof templateSyntaxes)[number]

export interface TemplateOptions {
  /** Told from the file's name and content by default. With 'none' the text is plain XML, whatever it holds. */
  template?: TemplateSyntax | 'none' | undefined
  /** Further texts that stand for any value, such as '%%DISK'. A '*' stands for a word, as in '@*@'. */
  placeholders?: readonly string[] | undefined
  /** Its suffix tells a template's syntax, and whether to look for documents in YAML, a script or Markdown. */
  fileName?: string | undefined
}

/** Throws for an invalid option. */
export function checkTemplateOptions({ template, placeholders = [], fileName = '' }: TemplateOptions): void {
  const refuse = (message: string): never => {
    throw new VirXmlError('invalid-option', message)
  }
  if (template !== undefined && template !== 'none' && !templateSyntaxes.includes(template))
    refuse(`'${template}' is not a template syntax; use one of ${templateSyntaxes.join(', ')}, none`)
  if (typeof fileName !== 'string') refuse("'fileName' must be a string")
  if (!Array.isArray(placeholders) || placeholders.some((one) => typeof one !== 'string'))
    refuse("'placeholders' must be a list of strings")
  for (const placeholder of placeholders) {
    if (!/^[^*\s][^*]*\*?[^*]*$/.test(placeholder))
      refuse(`the placeholder '${placeholder}' must start with fixed text, and can have only one '*'`)
  }
}

/** The source of a regular expression that finds the placeholders, the longest first. */
export function placeholderPattern(placeholders: readonly string[]): string {
  return placeholders
    .toSorted((one, other) => other.length - one.length)
    .map((placeholder) => placeholder.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replace('*', '\\w{1,100}'))
    .join('|')
}
