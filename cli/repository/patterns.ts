import { relative, resolve, sep } from 'node:path'
import ignore, { type Ignore } from 'ignore'
import type { TemplateOptions } from '../../template/options.ts'
import type { FoundConfig } from './configs.ts'

/** Patterns as in .gitignore, and the folder that they start from. */
export interface Patterns {
  readonly folder: string
  readonly matcher: Ignore
}

export function patternsIn(folder: string, patterns: string | readonly string[]): Patterns {
  return { folder, matcher: ignore({ ignorecase: false }).add(patterns) }
}

/** Undefined for a path outside the folder. */
export function verdictOf(
  { folder, matcher }: Patterns,
  path: string,
  isFolder: boolean,
): ReturnType<Ignore['test']> | undefined {
  const below = relative(folder, path).replaceAll(sep, '/')
  return ignore.isPathValid(below) ? matcher.test(isFolder ? `${below}/` : below) : undefined
}

const compiled = new WeakMap<readonly string[], Patterns>()

/** Whether a list of patterns from a virxml.json names a file. */
export function isListedIn(
  patterns: readonly string[] | undefined,
  { folder = '.' }: FoundConfig,
  path: string,
): boolean {
  if (!patterns) return false
  const known = compiled.get(patterns) ?? patternsIn(folder, patterns)
  compiled.set(patterns, known)
  return verdictOf(known, resolve(path), false)?.ignored === true
}

/** How a file is to be read under a virxml.json. Of several patterns for its syntax, the last counts. */
export function templateOptionsFor(path: string, config: FoundConfig): TemplateOptions {
  const template = config.syntaxes?.findLast(({ files }) => !files || isListedIn(files, config, path))?.syntax
  return { fileName: path, template, placeholders: config.placeholders }
}
