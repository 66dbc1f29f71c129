import { childElements, type XmlAttribute, type XmlElement } from './tree.ts'

/** The names, such as `xmlns:qemu`, that an element or its content needs declared further out. */
function undeclaredIn(element: XmlElement): string[] {
  const own = [element, ...element.attributes].flatMap(({ name }) =>
    name.includes(':') ? `xmlns:${name.split(':')[0]}` : [],
  )
  const declared = new Set(element.namespaceDeclarations.map(({ name }) => name))
  return [...new Set([...own, ...childElements(element).flatMap(undeclaredIn)])].filter(
    (name) => !declared.has(name),
  )
}

/** The declarations of its ancestors that an element needs in order to stand alone. */
export function inheritedDeclarations(element: XmlElement): XmlAttribute[] {
  const wanted = new Set(undeclaredIn(element))
  const declarations: XmlAttribute[] = []
  for (let outer = element.parent; outer && wanted.size > 0; outer = outer.parent) {
    for (const declaration of outer.namespaceDeclarations)
      if (wanted.delete(declaration.name)) declarations.push(declaration)
  }
  return declarations
}
