import { loadSchema } from '../../relaxng/load.ts'

/** Loads the first of some files held in memory. */
export function loadFiles(files, options = {}) {
  const read = (path) => {
    if (!Object.hasOwn(files, path)) throw new Error('no such file')
    return files[path]
  }
  return loadSchema(Object.keys(files)[0], read, options)
}

export const loadCompact = (text) => loadFiles({ 'a.rnc': text })

/** The same for two graphs exactly when they have the same shape; elements are numbered as they are met. */
export function outline(start, showAnnotations = true) {
  const elements = new Map()
  const names = (name) => (name.kind === 'name' && !name.namespace ? name.localName : JSON.stringify(name))
  const show = (pattern) => {
    const { kind, content } = pattern
    if (kind === 'element') {
      if (!elements.has(pattern)) elements.set(pattern, elements.size)
      return `#${elements.get(pattern)}`
    }
    if (kind === 'annotated') {
      const notes = Object.entries(pattern.annotations).map(([key, value]) => `${key}=${value}`)
      return showAnnotations ? `[${notes.join(' ')}]${show(content)}` : show(content)
    }
    if (kind === 'attribute') return `@${names(pattern.name)}(${show(content)})`
    if (kind === 'value') return `${pattern.type}${JSON.stringify(pattern.value)}`
    if (kind === 'data') {
      const params = pattern.params.map(({ name, value }) => `${name}=${value}`)
      return `${pattern.type}{${params}}${pattern.except ? `-${show(pattern.except)}` : ''}`
    }
    const inner = pattern.members ?? (content && [content])
    return inner ? `${kind}(${inner.map(show).join(', ')})` : kind
  }
  const lines = [show(start)]
  for (const element of elements.keys()) lines.push(`${names(element.name)}: ${show(element.content)}`)
  return lines.join('; ')
}
