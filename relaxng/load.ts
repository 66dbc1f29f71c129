import type { Pattern } from './pattern.ts'
import { type ReadFile, SchemaFiles } from './simplify/files.ts'
import { checkRestrictions } from './simplify/restrictions.ts'
import { simplify } from './simplify/simplify.ts'

export interface LoadOptions {
  /** False accepts a schema that breaks section 7 of the specification, as libxml2 partly does. */
  restrictions?: boolean | undefined
}

/**
 * Reads a schema and the files it refers to: `.rnc` as compact syntax, any other as XML. A bad schema throws a
 * VirXmlError with the code 'invalid-schema' and a line of `file:line:column: cause` for each mistake.
 */
export function loadSchema(path: string, readFile: ReadFile, options: LoadOptions = {}): Pattern {
  return createSchemaLoader(readFile, options)(path)
}

/** Loads several schemas, reading and parsing the files that they share only once. */
export function createSchemaLoader(readFile: ReadFile, options: LoadOptions = {}): (path: string) => Pattern {
  const files = new SchemaFiles(readFile)
  return (path) => {
    const schema = simplify(path, files)
    if (options.restrictions !== false) checkRestrictions(schema)
    return schema.start
  }
}
