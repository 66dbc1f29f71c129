import { maskedText } from '../validate/secrets.ts'
import { parseXml } from '../xml/parse.ts'
import { childElements, findAttribute, ownText, type XmlElement } from '../xml/tree.ts'
import { CommandFailure, exitStatus } from './exit.ts'
import type { InputFile } from './files.ts'
import { complain } from './output.ts'
import { VirshFailure, virsh } from './virsh.ts'

/** By root element: the virsh command that prints such an object, and its option for the name. */
const dumpCommands = new Map([
  ['domain', { dump: 'dumpxml', option: '--domain' }],
  ['network', { dump: 'net-dumpxml', option: '--network' }],
  ['pool', { dump: 'pool-dumpxml', option: '--pool' }],
  ['filter', { dump: 'nwfilter-dumpxml', option: '--nwfilter' }],
  ['interface', { dump: 'iface-dumpxml', option: '--interface' }],
])

function nameOf(root: XmlElement | undefined): string | undefined {
  if (!root) return undefined
  const element = childElements(root).find(({ name }) => name === 'name')
  return element ? ownText(element) : findAttribute(root, 'name')?.value
}

function isRefusal(error: unknown, wording: RegExp): boolean {
  return error instanceof VirshFailure && !error.isOutage && wording.test(error.reason)
}

/** The guest, network or other object on a host that has the same name as a local document. */
export class Namesake {
  readonly #uri: string
  readonly #template: InputFile
  readonly #kind: string
  readonly #name: string
  readonly #dump: string
  /** The option and the name as one word, so that a name cannot be mistaken for an option. */
  #selector: string
  #facts: string | undefined

  constructor(template: InputFile, uri: string) {
    const document = parseXml(template.bytes, template.limits)
    const command = dumpCommands.get(document.root?.name ?? '')
    const name = nameOf(document.root)
    if (!document.root || !command || !name) {
      const cause =
        document.findings[0]?.message ?? 'it is no guest, network, pool, filter or interface with a name'
      throw new CommandFailure(
        exitStatus.couldNotRun,
        `cannot look up ${template.name} on the host: ${cause}`,
      )
    }
    if (maskedText(document) !== document.text) {
      complain('passwords are not compared, since a read-only connection cannot see them')
    }
    this.#uri = uri
    this.#template = template
    this.#kind = document.root.name
    this.#name = name
    this.#dump = command.dump
    this.#selector = `${command.option}=${name}`
  }

  /** The stored definition. Fails if there is none. */
  stored(): InputFile {
    let xml = this.#storedXml()
    // virsh tries a name as a guest's id and as a UUID first, which may find another guest.
    if (this.#kind === 'domain' && nameOf(parseXml(xml, this.#template.limits).root) !== this.#name) {
      this.#selector = `--domain=${this.#uuidByListing()}`
      xml = this.#storedXml()
    }
    // A transient guest has no stored definition, and `--inactive` silently gives the running one.
    return this.#asFile(this.#kind === 'domain' && this.isTransient ? this.#ask(this.#dump) : xml, this.#name)
  }

  /** For a guest or network. Call `stored` first, which settles which one is meant. */
  get isTransient(): boolean {
    return this.#fact('Persistent') === 'no'
  }

  /** True for a guest whose next start restores a saved state. */
  get isSaved(): boolean {
    return this.#fact('Managed save') === 'yes'
  }

  storedIfAny(): InputFile | undefined {
    try {
      return this.stored()
    } catch (error) {
      if (isRefusal(error, /^failed to get (domain|network) /)) return undefined
      throw error
    }
  }

  /** The dump of a guest or network that runs. Call `stored` first, which settles which one is meant. */
  running(): { live: InputFile; isPaused: boolean } | undefined {
    if (this.#fact('State') === 'shut off' || this.#fact('Active') === 'no') return undefined
    const isPaused = this.#kind === 'domain' && this.#fact('State') !== 'running'
    return { live: this.#asFile(this.#ask(this.#dump), `${this.#name}, running`), isPaused }
  }

  #fact(label: string): string | undefined {
    this.#facts ??= this.#ask(this.#kind === 'domain' ? 'dominfo' : 'net-info')
    return new RegExp(`^${label}: +(.*)$`, 'm').exec(this.#facts)?.[1]
  }

  #storedXml(): string {
    if (this.#kind === 'filter') return this.#ask(this.#dump)
    try {
      return this.#ask(this.#dump, '--inactive')
    } catch (error) {
      // Some drivers keep only one definition, as the test driver does for networks and pools.
      if (isRefusal(error, /unsupported flags/)) return this.#ask(this.#dump)
      throw error
    }
  }

  #uuidByListing(): string {
    const rows = virsh(this.#uri, 'list', '--all', '--uuid', '--name').matchAll(/^([\da-f-]{36}) (.*)$/gm)
    const uuid = [...rows].find(([, , name]) => name?.trim() === this.#name.trim())?.[1]
    if (uuid) return uuid
    throw new VirshFailure(this.#uri, `failed to get domain '${this.#name}'`)
  }

  #ask(...command: string[]): string {
    return virsh(this.#uri, ...command, this.#selector)
  }

  #asFile(xml: string, name: string): InputFile {
    return { name: `<${name}>`, bytes: Buffer.from(xml), limits: this.#template.limits }
  }
}
