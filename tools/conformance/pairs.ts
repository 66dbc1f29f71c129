import type { CorpusEntry } from './corpus.ts'
import { type Comparison, ourAnswer } from './outputs.ts'

/** libvirt's own tests hold documents in folders named `…in`, and what it prints for them in `…out`. */
const FOLDERS =
  /^libvirt\/(domainbackup|nwfilter|storagevol|qemudomaincheckpoint|qemudomainsnapshot)xml2xmlin\//

/** These are printed as they are read. */
const UNCHANGED =
  /^libvirt\/(secretxml2xmlin|virnetworkportxml2xmldata|virnwfilterbindingxml2xmldata|nodedevschemadata|(domainbackup|nwfilter|storagevol|qemudomainsnapshot|qemudomaincheckpoint)xml2xmlout)\//

/** For the types that the oracle cannot define. */
export function comparePairs(corpus: CorpusEntry[]): Comparison[] {
  const byPath = new Map(corpus.map((entry) => [entry.path, entry]))
  return corpus.flatMap((entry) => {
    const twin = byPath.get(
      entry.path.replace('xml2xmlin', 'xml2xmlout').replace('nodedevschemadata', 'nodedevxml2xmlout'),
    )
    const printed = FOLDERS.test(entry.path) ? twin : UNCHANGED.test(entry.path) && (twin ?? entry)
    if (!printed) return []
    const theirs = { xml: printed.input().toString() }
    return [
      { name: entry.path, theirs, ours: ourAnswer(entry.input(), { inactive: false, driver: 'generic' }) },
    ]
  })
}
