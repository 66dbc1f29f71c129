import { type Comparison, ourAnswer } from '../conformance/outputs.ts'
import { askLibvirt, type Question } from '../oracle/ask.ts'
import type { OracleRelease } from '../reference.ts'
import type { FreshCase } from './documents.ts'

export type FreshComparison = Comparison & FreshCase

export const olderReleases: readonly OracleRelease[] = ['7.0.0', '9.0.0', '11.3.0']

/** Gives documents to a real release, by default the newest, and to virxml without a host. */
export function compareFresh(
  cases: readonly FreshCase[],
  { libvirt, migratable }: { libvirt?: OracleRelease; migratable?: boolean | undefined } = {},
): FreshComparison[] {
  const flags: Question['flags'] = migratable ? ['secure', 'inactive', 'migratable'] : ['secure', 'inactive']
  const answers = askLibvirt(
    cases.map((one) => ({ ...one, flags })),
    libvirt,
  )
  return cases.map(({ xml, driver }, index) => ({
    xml,
    driver,
    name: `${driver} ${index}`,
    theirs: answers[index] ?? { error: 'no answer' },
    ours: ourAnswer(xml, { driver, libvirt, migratable }),
  }))
}
