import { parseArgs } from 'node:util'
import { type Answer, askHost, releaseAt, testDriverAt } from './witnesses/ask-host.ts'
import { casesOf, usesTestDriver } from './witnesses/documents.ts'
import { readWitnesses, saveVerdicts, type Verdict } from './witnesses/format.ts'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    connect: { type: 'string', multiple: true },
    again: { type: 'boolean' },
    check: { type: 'boolean' },
  },
})
const uris = values.connect ?? [process.env.LIBVIRT_DEFAULT_URI ?? []].flat()
if (uris.length === 0) {
  console.error('Usage: npm run witnesses -- --connect URI... [--again | --check] [PATTERN]')
  process.exit(2)
}

function verdictOf(witness: Answer, nearMiss: Answer): Verdict {
  if (nearMiss.outcome === 'refused' || (nearMiss.outcome === 'failed' && witness.outcome !== 'refused'))
    return 'unclear'
  return witness.outcome
}

const hosts = uris.map((uri) => ({ uri, release: releaseAt(uri) }))
const pattern = new RegExp(positionals[0] ?? '')
for (const one of readWitnesses().filter(({ file, refusal }) => pattern.test(`${file} ${refusal}`))) {
  const cases = casesOf(one)
  const said = new Map<string, string[]>()
  for (const { uri, release } of hosts) {
    if (one.verdicts.has(release) && !values.again && !values.check) continue
    const driver = usesTestDriver(one) ? testDriverAt(uri) : uri
    const [witness, nearMiss] = [
      askHost(driver, cases.witness, one.isStarted),
      askHost(driver, cases.nearMiss, one.isStarted),
    ]
    const verdict = verdictOf(witness, nearMiss)
    if (values.check && verdict !== one.verdicts.get(release)) process.exitCode = 1
    one.verdicts.set(release, verdict)
    // Shown, so that whoever records can see that libvirt refuses it for the rule's reason.
    const reason = (verdict === 'unclear' ? nearMiss : witness).reason?.replace(
      /^Failed to .*?(FILE|\bw[\da-f]{6}'?) /,
      '',
    )
    const line = `${verdict}${reason ? `: ${reason.replace(/\d{4}-\d\d-\d\dT\S+|w[\da-f]{6}/g, '').slice(0, 260)}` : ''}`
    said.set(line, [...(said.get(line) ?? []), release])
  }
  if (said.size === 0) continue
  console.log(
    [one.refusal, ...[...said].map(([line, releases]) => `  ${releases.join(' ')} ${line}`)].join('\n'),
  )
  if (!values.check) saveVerdicts(one)
}
