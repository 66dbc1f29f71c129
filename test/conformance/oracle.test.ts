import { describe, expect, it } from 'vitest'
import { readCorpus } from '../../tools/conformance/corpus.ts'
import { detachTrials } from '../../tools/conformance/detach.ts'
import { agree, ourAnswer } from '../../tools/conformance/outputs.ts'
import { seededChanges } from '../../tools/conformance/seeded-drift.ts'
import { compareFresh, olderReleases } from '../../tools/fresh/compare.ts'
import { mixedGuests } from '../../tools/fresh/documents.ts'
import { loneDevices } from '../../tools/fresh/lone-devices.ts'
import { manualExamples } from '../../tools/fresh/manual.ts'
import { Random } from '../../tools/generator/random.ts'
import { askLibvirt } from '../../tools/oracle/ask.ts'
import { hasReference } from '../../tools/reference.ts'

const isTaken = ({ theirs }) => theirs.xml !== undefined
const shareOf = (cases, passes) => cases.filter(passes).length / cases.length

// The oracle's newest suite moves on with Debian, so these floors leave some room.
describe.skipIf(!hasReference)('real libvirt', () => {
  it('agrees on guests with shuffled and mixed devices', () => {
    const cases = mixedGuests(readCorpus(), 1000, new Random(11))
    const answers = askLibvirt(cases)
    expect(
      shareOf(cases, ({ xml, driver }, index) => ourAnswer(xml, { driver }).xml === answers[index].xml),
    ).toBeGreaterThan(0.98)
  })

  it("agrees on the manual's examples", () => {
    const taken = compareFresh(manualExamples(new Random(11))).filter(isTaken)
    expect(taken.length).toBeGreaterThan(300)
    expect(shareOf(taken, agree)).toBeGreaterThan(0.98)
  })

  it('agrees on lone devices', () => {
    const taken = loneDevices(readCorpus(), 500, new Random(11)).filter(isTaken)
    expect(taken.length).toBeGreaterThan(100)
    expect(shareOf(taken, agree)).toBeGreaterThan(0.98)
  })

  it.each(olderReleases)('takes no guest in %s that we refuse', (libvirt) => {
    const random = new Random(11)
    const cases = [...mixedGuests(readCorpus(), 500, random), ...manualExamples(random)]
    const taken = compareFresh(
      cases.filter(({ driver }) => driver === 'qemu'),
      { libvirt },
    ).filter(isTaken)
    expect(taken.length).toBeGreaterThan(200)
    expect(taken.flatMap(({ ours }) => ours.error ?? [])).toEqual([])
    expect(shareOf(taken, agree)).toBeGreaterThan(0.98)
  })

  it('detaches the device that a minimal fragment matches', () => {
    const trials = detachTrials(readCorpus())
    expect(trials.filter(({ outcome }) => outcome === 'wrong match')).toEqual([])
    expect(shareOf(trials, ({ outcome }) => outcome === 'removed')).toBeGreaterThan(0.99)
  })

  it('defines another guest only where diff finds drift', () => {
    const changes = seededChanges(readCorpus(), 1500, new Random(11)).filter(({ isNoDrift }) => !isNoDrift)
    expect(shareOf(changes, ({ isCaught }) => isCaught)).toBeGreaterThan(0.97)
  })
})
