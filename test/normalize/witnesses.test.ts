import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { lint } from '../../index.ts'
import { groupBy } from '../../normalize/group.ts'
import { inspect } from '../../normalize/inspect.ts'
import { allRefusals } from '../../normalize/rules/refusal.ts'
import { casesOf, usesTestDriver } from '../../tools/witnesses/documents.ts'
import { readWitnesses, witnessFolder } from '../../tools/witnesses/format.ts'
import { parseXml } from '../../xml/parse.ts'

const HOSTS = { '7.0.0': 'debian-11', '9.0.0': 'debian-12', '11.3.0': 'debian-13', '12.8.0': 'debian-14' }
const witnesses = readWitnesses()

function optionsFor(witness, release, withHost) {
  if (usesTestDriver(witness)) return { libvirt: release, host: 'test' }
  if (witness.profile) return { host: JSON.parse(readFileSync(join(witnessFolder, witness.profile), 'utf8')) }
  return withHost ? { host: HOSTS[release] } : { libvirt: release }
}

/** The refusals of a case, each as its name and the moment at which it strikes. */
function refusalsOf({ xml, guest }, options, start) {
  const owner = guest && inspect(parseXml(guest), { ...options, inactive: true }).model
  const { refusals, target } = inspect(
    parseXml(xml),
    { ...options, inactive: true, secure: true, start },
    owner,
  )
  return [...refusals].map(([{ severity, message }, refusal]) => ({
    name: refusal.name,
    moment: refusal.momentOn(target),
    severity,
    message,
  }))
}

const errors = (list) => list.filter(({ severity }) => severity === 'error')
const lintErrors = ({ xml, guest }, options) => errors(lint(xml, { ...options, domain: guest }).diagnostics)

it('has a witness for every refusal, and a refusal for every witness', () => {
  const witnessed = new Set(witnesses.map(({ refusal }) => refusal))
  expect([...allRefusals.keys()].filter((name) => !witnessed.has(name))).toEqual([])
  expect([...witnessed].filter((name) => !allRefusals.has(name))).toEqual([])
})

describe.each([...groupBy(witnesses, ({ file }) => file)])('%s', (_, inFile) => {
  it.each(inFile.map((one) => [one.refusal, one]))('%s', (name, one) => {
    const { witness, nearMiss } = casesOf(one)
    const { code, source } = allRefusals.get(name)?.facts ?? {}
    const needsHost = code?.endsWith('-host')
    const releases = Object.keys(HOSTS)
    expect(
      releases.filter((release) => !one.verdicts.has(release)),
      'run `npm run witnesses`',
    ).toEqual([])
    const confirming = releases.filter((release) => ['refused', 'failed'].includes(one.verdicts.get(release)))
    if (!source)
      expect(confirming, 'no release confirms it: delete the rule, or name its source').not.toEqual([])

    for (const release of one.profile ? [] : releases) {
      const verdict = one.verdicts.get(release)
      for (const options of verdict === 'unclear'
        ? []
        : [true, false].map((host) => optionsFor(one, release, host))) {
        const on = `on ${options.host ?? release}`
        const atDefine = (which) => errors(refusalsOf(which, options, false))
        expect(atDefine(nearMiss), `the near miss is defined ${on}`).toEqual([])
        if (verdict !== 'refused') expect(atDefine(witness), `the witness is defined ${on}`).toEqual([])
        if (verdict === 'taken' && one.isStarted)
          expect(errors(refusalsOf(witness, options, true)), `the witness starts ${on}`).toEqual([])
        if (verdict !== 'taken' && (options.host || !needsHost))
          expect(lintErrors(witness, options), `libvirt has ${verdict} the witness ${on}`).not.toEqual([])
      }
    }

    const triggering = (source ? releases : confirming)
      .map((release) => ({ release, options: optionsFor(one, release, needsHost) }))
      .filter(({ options }) => refusalsOf(witness, options, true).some((found) => found.name === name))
    expect(triggering, 'the witness does not trigger its rule').not.toEqual([])
    for (const { release, options } of triggering) {
      const found = refusalsOf(witness, options, true)
      expect(
        found.map((refusal) => refusal.name),
        `one mistake gives one finding on ${release}`,
      ).toEqual([name])
      expect(
        refusalsOf(nearMiss, options, true).map((refusal) => refusal.name),
        'the near miss',
      ).not.toContain(name)
      if (one.verdicts.get(release) === 'refused' && !source)
        expect(found[0].moment, `${release} refuses it at define`).toBe('define')
    }
  })
})
