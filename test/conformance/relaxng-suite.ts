import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { referenceFolder } from '../../tools/reference.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, findAttribute } from '../../xml/tree.ts'

export const childrenNamed = (element, name) => childElements(element).filter((child) => child.name === name)

/** The test cases of one of James Clark's suites, and a way to cut out the document that an element holds. */
export function readSuite(file) {
  // The parser refuses entity declarations, so the suite's one entity is expanded here.
  const text = readFileSync(join(referenceFolder, 'suites/relaxng', file), 'utf8')
    .replace(/<!DOCTYPE.*?\]>/s, (doctype) => doctype.replace(/./g, ''))
    .replaceAll('&dii;', '<\u0E14\u0E35/>')
  const collect = (element) =>
    element.name === 'testCase' ? [element] : childElements(element).flatMap(collect)
  const cases = collect(parseXml(text).root).map((element) => ({
    element,
    line: text.slice(0, element.start).split('\n').length,
  }))
  return { cases, inside: (element) => text.slice(element.contentStart, element.contentEnd) }
}

/** The `resource` and `dir` children of an element, as files by path. */
export function resources(element, contentOf, folder = '') {
  const files = {}
  for (const child of childElements(element)) {
    const path = folder + findAttribute(child, 'name')?.value
    if (child.name === 'resource') files[path] = contentOf(child)
    if (child.name === 'dir') Object.assign(files, resources(child, contentOf, `${path}/`))
  }
  return files
}
