import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import type { Driver } from '../normalize/context.ts'
import { parseXml } from '../xml/parse.ts'
import { childElements, findAttribute, ownText } from '../xml/tree.ts'
import type { Answer } from './conformance/corpus.ts'
import { withoutInventions } from './oracle/invented.ts'
import { recordedFixtures } from './recorded-fixtures.ts'
import { hasReference, oracleCommand, oracleSuites } from './reference.ts'

const [virsh = 'virsh', ...virshArguments] = hasReference
  ? [oracleCommand, 'run', oracleSuites['12.8.0'], 'virsh']
  : ['virsh']

/** By root element: how virsh defines such an object and prints it. */
const commands = new Map([
  ['domain', ['define', 'dumpxml --inactive --security-info']],
  ['network', ['net-define', 'net-dumpxml']],
  ['pool', ['pool-define', 'pool-dumpxml']],
  ['interface', ['iface-define', 'iface-dumpxml']],
])

function askVirsh(xml: string, driver: Driver): Answer {
  const { root } = parseXml(xml)
  const [define, dump] = commands.get(root?.name ?? '') ?? []
  if (!root || !define) throw new Error('virsh cannot define this document')
  const nameElement = childElements(root).find(({ name }) => name === 'name')
  const name = nameElement ? ownText(nameElement) : findAttribute(root, 'name')?.value
  // Both drivers run inside virsh, so no daemon and no real guest is touched.
  const uri = driver === 'qemu' ? `qemu:///embed?root=/tmp/virxml-record-${process.pid}` : 'test:///default'
  const undefine = driver === 'qemu' ? `; undefine '${name}' --keep-nvram` : ''
  const script = `${define} /proc/self/fd/0; ${dump} '${name}'${undefine}`
  // Through cat, because virsh cannot open the socket that Node gives a child as standard input.
  const command = ['-c', 'cat | "$@"', 'sh', virsh, ...virshArguments, '--quiet', '--connect', uri, script]
  const { stdout, stderr } = spawnSync('sh', command, { input: xml, encoding: 'utf8' })
  if (stdout.startsWith('<')) return { xml: withoutInventions(`${stdout.trimEnd()}\n`, xml) }
  const [failure, cause] = stderr.split('\n').filter((line) => line.startsWith('error: '))
  if (!failure?.includes('define')) throw new Error(stderr)
  return { error: `${cause}\n` }
}

const names = new RegExp(process.argv[2] ?? '')
for (const { name, driver, inputFile, answerFile } of recordedFixtures().filter((one) =>
  names.test(one.name),
)) {
  const answer = askVirsh(readFileSync(inputFile, 'utf8'), driver)
  for (const file of [answerFile, `${answerFile}.error`]) rmSync(file, { force: true })
  writeFileSync(answer.xml === undefined ? `${answerFile}.error` : answerFile, answer.xml ?? answer.error)
  console.log(`${name}: ${answer.error?.trim() ?? 'accepted'}`)
}
