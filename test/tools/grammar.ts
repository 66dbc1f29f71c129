import { loadSchema } from '../../relaxng/load.ts'

export const grammar = (source: string) => loadSchema('test.rnc', () => source)
