import { maskedText } from '../validate/secrets.ts'
import { parseXml } from '../xml/parse.ts'
import { childElements, findAttribute, ownText, type XmlElement } from '../xml/tree.ts'
import { CommandFailure, exitStatus } from './exit.ts'
import type { InputFile } from './files.ts'
import { complain } from './output.ts'
import { virsh } from './virsh.ts'

/** By root element: how virsh prints the stored definition of such an object, given its name. */
const dumpCommands = new Map([
  ['domain', ['dumpxml', '--inactive', '--domain']],
  ['network', ['net-dumpxml', '--inactive', '--network']],
  ['pool', ['pool-dumpxml', '--inactive', '--pool']],
  ['filter', ['nwfilter-dumpxml', '--nwfilter']],
  ['interface', ['iface-dumpxml', '--inactive', '--interface']],
])

function nameOf(root: XmlElement): string | undefined {
  const element = childElements(root).find(({ name }) => name === 'name')
  return element ? ownText(element) : findAttribute(root, 'name')?.value
}

/** Reads from a host the object that has a template's name. */
export function dumpNamesake(template: InputFile, uri: string): InputFile {
  const document = parseXml(template.bytes, template.limits)
  const command = dumpCommands.get(document.root?.name ?? '')
  const name = document.root && nameOf(document.root)
  if (!command || !name) {
    const cause =
      document.findings[0]?.message ?? 'it is no guest, network, pool, filter or interface with a name'
    throw new CommandFailure(exitStatus.couldNotRun, `cannot look up ${template.name} on the host: ${cause}`)
  }
  if (maskedText(document) !== document.text) {
    complain('passwords are not compared, since a read-only connection cannot see them')
  }
  // Joined to its option, a name cannot be taken for another option.
  const xml = virsh(uri, ...command.slice(0, -1), `${command.at(-1)}=${name}`)
  return { name: `<${name}>`, bytes: Buffer.from(xml), limits: template.limits }
}
