import { childElements, findAttribute, ownText, type XmlElement } from '../xml/tree.ts'

/** The elements at a path of names, such as 'host/cpu/arch'. */
export function elementsAt(parent: XmlElement, path: string): XmlElement[] {
  let found = [parent]
  for (const name of path.split('/'))
    found = found.flatMap((element) => childElements(element).filter((child) => child.name === name))
  return found
}

export function textOf(element: XmlElement): string {
  return ownText(element).trim()
}

export function textAt(parent: XmlElement, path: string): string | undefined {
  return elementsAt(parent, path).map(textOf)[0] || undefined
}

export function attributeOf(element: XmlElement, name: string): string | undefined {
  return findAttribute(element, name)?.value
}
