import { isSample, replaced, type Sample } from './sample.ts'

/** Takes attributes and children out of a document for as long as it still has the property. */
export function shrink(document: Sample, hasProperty: (candidate: Sample) => boolean): Sample {
  let smallest = document
  for (let previous: Sample | undefined; previous !== smallest; ) {
    previous = smallest
    smallest = shrinkElement(smallest, hasProperty)
  }
  return smallest
}

function shrinkElement(element: Sample, hasProperty: (candidate: Sample) => boolean): Sample {
  let current = element
  const attempt = (candidate: Sample): void => {
    if (hasProperty(candidate)) current = candidate
  }
  for (let index = current.children.length - 1; index >= 0; index--) {
    attempt({ ...current, children: current.children.toSpliced(index, 1) })
  }
  for (let index = current.attributes.length - 1; index >= 0; index--) {
    attempt({ ...current, attributes: current.attributes.toSpliced(index, 1) })
  }
  for (const child of current.children.filter(isSample)) {
    const parent = current
    current = replaced(
      parent,
      child,
      shrinkElement(child, (candidate) => hasProperty(replaced(parent, child, candidate))),
    )
  }
  return current
}
