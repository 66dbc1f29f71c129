import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser'
import { tag } from '../validate/messages/words.ts'
import { isFatal } from '../xml/codes.ts'
import { decode } from '../xml/decode.ts'
import { VirXmlError } from '../xml/diagnostic.ts'
import type { Input } from '../xml/document.ts'
import { defaultLimits, parseXml } from '../xml/parse.ts'
import { childElements, type XmlElement } from '../xml/tree.ts'
import { readCapabilities } from './capabilities.ts'
import { profileFault } from './check-profile.ts'
import {
  type DomainCapabilities,
  readDomainCapabilities,
  withDomainCapabilities,
} from './domain-capabilities.ts'
import type { HostProfile } from './profile.ts'

/** A file's decoded text, which can name the place of a mistake. */
class SavedText {
  readonly text: string
  readonly #fileName: string

  constructor(input: Input, fileName: string) {
    this.#fileName = fileName
    const isTooLarge = input.length > defaultLimits.maxBytes
    const { text, finding } = decode(isTooLarge ? '' : input)
    this.text = text
    if (isTooLarge)
      this.fail(0, `it is larger than ${defaultLimits.maxBytes / 2 ** 20} MiB, the limit for a host`)
    if (finding) this.fail(finding.span.start, finding.message.replace(/, or name its real encoding.*/, ''))
  }

  fail(offset: number, message: string): never {
    const lines = this.text.slice(0, Math.max(offset, 0)).split(/\r\n?|\n/)
    const place = `${this.#fileName}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`
    throw new VirXmlError('invalid-option', `${place}: ${message}`)
  }
}

/**
 * Reads a host from a file: a profile, or saved output of `virsh capabilities`, `virsh domcapabilities` or both.
 * A host without a name is called after its file. Throws a VirXmlError with the place of the first mistake.
 */
export function readProfile(input: Input, fileName: string): HostProfile {
  const saved = new SavedText(input, fileName)
  const { $schema, formatVersion, ...facts } = /^\s*</.test(saved.text) ? fromXml(saved) : fromJson(saved)
  return { formatVersion, name: fileName.replace(/^.*[\\/]|\.(json|xml)$/g, ''), ...facts }
}

/** Reads saved output of `virsh domcapabilities`, once or several times over. */
export function readSavedDomainCapabilities(input: Input, fileName: string): DomainCapabilities[] {
  const saved = new SavedText(input, fileName)
  return answersIn(saved, ['domainCapabilities']).map((root) => checkedAnswer(saved, root))
}

function fromJson(saved: SavedText): HostProfile {
  const errors: ParseError[] = []
  let root: Node | undefined
  let value: unknown
  try {
    root = parseTree(saved.text, errors, { allowTrailingComma: true })
    value = root && getNodeValue(root)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    saved.fail(0, 'it is nested too deeply to be a host profile')
  }
  if (saved.text.trim() === '') saved.fail(0, "it is empty; make a profile with 'virxml host capture'")
  if (errors[0]) {
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase()
    saved.fail(errors[0].offset, `this is not JSON: ${cause}`)
  }
  const fault = profileFault(value)
  if (fault) saved.fail((root && findNodeAtLocation(root, [...fault.path])?.offset) ?? 0, fault.message)
  return value as HostProfile
}

const WRAPPER = '<saved>'

/** Several answers may follow each other in one file, so they are parsed inside one made-up element. */
function answersIn(saved: SavedText, rootNames: readonly string[]): XmlElement[] {
  const text = saved.text.replace(/<\?xml\s[^<>]*>/g, (declaration) => ' '.repeat(declaration.length))
  const { root, findings } = parseXml(`${WRAPPER}${text}</saved>`)
  const broken = findings.find(isFatal)
  if (broken) {
    // Parse the file alone, to get a message that does not mention the made-up element.
    const own = parseXml(saved.text).findings.find(({ code }) => code === broken.code)
    saved.fail(broken.span.start - WRAPPER.length, (own ?? broken).message.replace('\0', 'above'))
  }
  const answers = root ? childElements(root) : []
  const stranger = answers.find(({ name }) => !rootNames.includes(name))
  if (stranger || answers.length === 0) {
    const commands = rootNames.map((name) => `'virsh ${name.replace('domainC', 'domc')}'`).join(' or ')
    const what = stranger ? tag(stranger.name) : 'this'
    saved.fail((stranger?.start ?? 0) - WRAPPER.length, `${what} is not the output of ${commands}`)
  }
  return answers
}

function checkedAnswer(saved: SavedText, root: XmlElement): DomainCapabilities {
  const answer = readDomainCapabilities(root)
  if (answer.arch === '' || answer.machine.name === '')
    saved.fail(root.start - WRAPPER.length, '<domainCapabilities> must name its <arch> and <machine>')
  return answer
}

function fromXml(saved: SavedText): HostProfile {
  const roots = answersIn(saved, ['capabilities', 'domainCapabilities'])
  const [capabilities, second] = roots.filter(({ name }) => name === 'capabilities')
  if (second)
    saved.fail(second.start - WRAPPER.length, 'this is a second <capabilities>; give each host its own file')
  const answers = roots
    .filter(({ name }) => name !== 'capabilities')
    .map((root) => checkedAnswer(saved, root))
  // KVM runs only the host's own architecture.
  const own = answers.find(({ domainType }) => domainType === 'kvm')
  const base: HostProfile = capabilities
    ? readCapabilities(capabilities)
    : { formatVersion: 1, ...(own && { arch: own.arch }), partial: true }
  const profile = withDomainCapabilities(base, answers)
  const fault = profileFault(profile)
  return fault ? saved.fail(0, `this does not describe a host: ${fault.message}`) : profile
}
