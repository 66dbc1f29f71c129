import { diffArrays } from 'diff'
import { agree, type Comparison } from './outputs.ts'

/** Each line of libvirt's layout, behind the path of the element that it opens or closes. */
function linesWithPaths(xml: string): string[] {
  const open: string[] = []
  return xml.split('\n').map((line) => {
    const [, indent, name] = /^( *)<\/?([^\s/>]+)/.exec(line) ?? []
    if (indent !== undefined && name) open.splice(indent.length / 2, open.length, name)
    return `/${open.join('/')} ${line.trim()}`
  })
}

function differences({ theirs, ours }: Comparison): string[] {
  if (theirs.xml === undefined) return [`only libvirt refuses: ${theirs.error}`]
  if (ours.xml === undefined) return [`only we refuse: ${ours.error}`]
  return diffArrays(linesWithPaths(theirs.xml), linesWithPaths(ours.xml))
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ added, value }) => value.map((line) => `${added ? 'ours   ' : 'libvirt'} ${line}`))
}

/** The differences, most frequent kind first, each with one example and the document that shows it. */
export function summarizeMisses(comparisons: Comparison[], filter: RegExp): string[] {
  const kinds = new Map<string, { example: string; names: Set<string> }>()
  for (const comparison of comparisons.filter((one) => !agree(one))) {
    for (const example of differences(comparison).filter((line) => filter.test(line))) {
      const kind = example.replace(/'[^']*'|>[^<]+<|\[\d+\]|\d+/g, '')
      const seen = kinds.get(kind) ?? { example, names: new Set() }
      kinds.set(kind, seen)
      seen.names.add(comparison.name)
    }
  }
  return [...kinds.values()]
    .sort((first, second) => second.names.size - first.names.size)
    .map(({ example, names }) => `${names.size}× ${example}  (${[...names][0]})`)
}
