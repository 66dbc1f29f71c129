import type { NodeView } from '../../model.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import type { Target } from '../../target.ts'
import { type GuestView, guestOf } from '../guest.ts'
import { qemuOptions } from './option-names.ts'
import { readProperties } from './properties.ts'

export type CommandLine = NodeView<'domain/qemu:commandline'>
export type Argument = NodeView<'domain/qemu:commandline/qemu:arg'>

/** One of QEMU's options, with its value if it takes one. */
export class RawOption {
  /** Without its dash. */
  readonly name: string
  readonly value: string
  /** The argument that holds the value, or else the name. */
  readonly node: Argument
  readonly isJson: boolean
  readonly isMalformed: boolean
  readonly #values: ReadonlyMap<string, string | number | boolean> | undefined

  constructor(name: string, node: Argument, value = '') {
    const properties = readProperties(value)
    this.name = name
    this.value = value
    this.node = node
    this.isJson = value.startsWith('{')
    this.isMalformed = properties === undefined
    this.#values = properties?.values
  }

  /** A property of its value; '' names the leading one that has no name. */
  get(property: string): string | undefined {
    return this.#values?.get(property)?.toString()
  }

  isNumber(property: string): boolean {
    return typeof this.#values?.get(property) === 'number'
  }

  /** The model that a -device adds. */
  get driver(): string | undefined {
    return this.name === 'device' ? (this.get('') ?? this.get('driver')) : undefined
  }

  offence(message: string, more: Pick<Offence, 'other' | 'replacement'> = {}): Offence {
    return { ...blame(this.node, 'value'), message, ...more }
  }
}

/** The argument at which QEMU can no longer parse the command line. */
export interface Stumble {
  readonly kind: 'not-an-option' | 'unknown-option' | 'missing-value'
  readonly node: Argument
}

interface Reading {
  readonly options: readonly RawOption[]
  readonly stumble?: Stumble
}

/** QEMU takes two dashes as well as one. */
export function optionNameOf(text: string): string | undefined {
  return text.startsWith('-') ? text.replace(/^--?/, '') : undefined
}

/** Their values are free text, which may look like an option. */
const TAKE_ANY_TEXT = ['append', 'name']

function read(line: CommandLine): Reading {
  const [known, all] = [qemuOptions(), line.all('qemu:arg')]
  const options: RawOption[] = []
  const rest = all.values()
  for (const node of rest) {
    const text = node.get('value') ?? ''
    const name = optionNameOf(text)
    if (name === undefined) {
      // QEMU takes a lone path or URL for a disk.
      if (/^(\/|\w+:)/.test(text)) continue
      return { options, stumble: { kind: 'not-an-option', node } }
    }
    if (!known.has(name)) return { options, stumble: { kind: 'unknown-option', node } }
    const holder: Argument | undefined = known.get(name) ? rest.next().value : node
    const value = holder === node ? '' : (holder?.get('value') ?? '')
    if (!holder || (known.has(optionNameOf(value) ?? '') && !TAKE_ANY_TEXT.includes(name)))
      return { options, stumble: { kind: 'missing-value', node } }
    options.push(new RawOption(name, holder, value))
  }
  return { options }
}

/** Several rules look at one line, and none of them changes it. */
const readings = new WeakMap<CommandLine, Reading>()

export function readingOf(line: CommandLine): Reading {
  const reading = readings.get(line) ?? read(line)
  readings.set(line, reading)
  return reading
}

export type OptionCheck = (
  options: readonly RawOption[],
  guest: GuestView,
  target: Target,
) => Iterable<Offence>

/** A refusal that looks at the options. It runs only if the whole command line can be parsed. */
export function onOptions(check: OptionCheck): {
  code: 'bad-qemu-argument'
  find: (line: CommandLine, target: Target) => Iterable<Offence>
} {
  return {
    code: 'bad-qemu-argument',
    find(line, target): Iterable<Offence> {
      const { options, stumble } = readingOf(line)
      return stumble || options.some(({ name }) => name === 'readconfig')
        ? []
        : check(options, guestOf(line), target)
    },
  }
}
