import { likelyMeant } from '../../../validate/spelling.ts'
import { quoted } from '../../describe.ts'
import { nodesAt, valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { GuestView } from '../guest.ts'
import { qemuFor } from '../host/qemu-of-host.ts'
import { qemuIsAtLeast, qemuIsBefore } from '../qemu-version.ts'
import {
  type CommandLine,
  onOptions,
  optionNameOf,
  type RawOption,
  readingOf,
  type Stumble,
} from './command-line.ts'
import { qemuDevices, wouldBeListed } from './device-names.ts'
import { droppedOptions, qemuOptions } from './option-names.ts'

type Advice = Pick<Offence, 'message' | 'replacement'> | undefined

/** Values can hold secrets, so these messages quote only the names of options. */
function atStumble(
  kind: Stumble['kind'],
  advise: (text: string, target: Target) => Advice,
): (line: CommandLine, target: Target) => Offence[] {
  return (line, target) => {
    const { stumble } = readingOf(line)
    const advice = stumble?.kind === kind ? advise(stumble.node.get('value') ?? '', target) : undefined
    return stumble && advice ? [{ ...blame(stumble.node, 'value'), ...advice }] : []
  }
}

function firstWordOf(text: string): string {
  return optionNameOf(text)?.split(/[\s=]/, 1)[0] ?? ''
}

function joined(text: string): Advice {
  const name = firstWordOf(text)
  if (!qemuOptions().has(name)) return undefined
  if (optionNameOf(text.trimEnd()) === name)
    return {
      message: `QEMU reads the space after '-${name}' as part of the option's name; remove it`,
      replacement: text.trimEnd(),
    }
  return {
    message: `QEMU gets each <qemu:arg> as one word; put '-${name}' in one, and its value in the next`,
  }
}

function unknown(text: string, target: Target): Advice {
  const name = firstWordOf(text)
  // Older versions had options that our list lacks.
  if (qemuOptions().has(name) || !qemuIsAtLeast('5.2.0', target)) return undefined
  const [meant] = likelyMeant(name, qemuOptions().keys())
  const remedy = meant ? `use '-${meant}'` : 'remove it, or look up its replacement in the QEMU manual'
  const replacement = meant && optionNameOf(text) === name ? `-${meant}` : undefined
  return { message: `QEMU has no option ${quoted(`-${name}`)}; ${remedy}`, replacement }
}

function stray(text: string): Advice {
  const name = text.trim().replace(/^[-\u2013\u2014]+/, '')
  return qemuOptions().has(name)
    ? { message: `an option of QEMU starts with a plain '-'; write '-${name}'`, replacement: `-${name}` }
    : {
        message:
          'this argument is neither an option nor the value of one, so QEMU opens it as a disk; remove it, or join it to the value before it',
      }
}

function* dropped(options: readonly RawOption[], guest: GuestView, target: Target): Iterable<Offence> {
  const all = options.some(({ name }) => droppedOptions.has(name))
    ? nodesAt(guest, 'qemu:commandline/qemu:arg')
    : []
  for (const node of all) {
    const name = optionNameOf(node.get('value') ?? '') ?? ''
    const [version, remedy = 'remove it'] = droppedOptions.get(name) ?? []
    if (version && qemuIsAtLeast(version, target))
      yield {
        ...blame(node, 'value'),
        message: `QEMU ${version.slice(0, -2)} no longer has '-${name}'; ${remedy}`,
      }
  }
}

/** The options that read JSON. The others read a brace as plain text. */
const TAKE_JSON = ['device', 'object', 'netdev', 'blockdev', 'audiodev']

function* malformedJson(options: readonly RawOption[]): Iterable<Offence> {
  for (const option of options) {
    if (option.isMalformed && TAKE_JSON.includes(option.name))
      yield option.offence(
        `the value of '-${option.name}' starts with a brace, but is not valid JSON; check its quotes, commas and braces`,
      )
  }
}

function* earlyJson(options: readonly RawOption[], _: GuestView, target: Target): Iterable<Offence> {
  for (const option of qemuIsBefore('6.0.0', target) ? options : []) {
    if (option.isJson && ['device', 'object', 'netdev'].includes(option.name))
      yield option.offence(
        `this QEMU takes no JSON after '-${option.name}'; write the value as type,name=value,…`,
      )
  }
}

function* unknownDevices(options: readonly RawOption[], guest: GuestView, target: Target): Iterable<Offence> {
  const isKnownBuild = qemuFor(guest, target) !== undefined && qemuIsBefore('11.2.0', target)
  if (
    !qemuIsAtLeast('5.2.0', target) ||
    (!isKnownBuild && valueAt(guest, 'devices/emulator')?.startsWith('/usr/') === false)
  )
    return
  for (const option of options) {
    const { driver } = option
    if (!driver || qemuDevices().has(driver) || !wouldBeListed(driver)) continue
    const [meant] = likelyMeant(driver, qemuDevices().keys())
    const message = `QEMU has no device ${quoted(driver)}; ${meant ? `use '${meant}'` : "see its '-device help'"}`
    if (meant || isKnownBuild)
      yield option.offence(message, { replacement: meant && option.value.replace(driver, meant) })
  }
}

/** The first word of these options' values is a name that QEMU defines. */
const START_WITH_A_NAME = ['cpu', 'machine', 'device', 'object', 'netdev', 'chardev', 'smbios']

function* shellQuoting(options: readonly RawOption[]): Iterable<Offence> {
  for (const option of options) {
    if (!START_WITH_A_NAME.includes(option.name) || !/^[\s"']/.test(option.value)) continue
    const replacement = option.value.trim().replace(/^(["'])(.*)\1$/s, '$2')
    const message = `libvirt starts QEMU without a shell, so the quotes or spaces around the value of '-${option.name}' become part of it; remove them`
    yield option.offence(message, { replacement })
  }
}

function* incompleteValues(options: readonly RawOption[]): Iterable<Offence> {
  for (const option of options) {
    const lacks = (...names: string[]): boolean => names.every((name) => option.get(name) === undefined)
    if (option.name === 'fw_cfg' && lacks('file', 'string', 'gen_id'))
      yield option.offence("'-fw_cfg' names no content; add ',file=…' or ',string=…'")
    if (option.name === 'global' && lacks('driver') && !/^[^.=]+\.[^=]+=/.test(option.value))
      yield option.offence("the value of '-global' has the form driver.property=value; complete it")
  }
}

/** Arguments that QEMU cannot read, whatever the rest of the guest. */
export const syntaxRules: readonly RuleSet[] = [
  rulesFor('domain/qemu:commandline', {
    driver: 'qemu',
    refusals: {
      'raw-joined': { code: 'bad-qemu-argument', find: atStumble('unknown-option', joined) },
      'raw-unknown-option': { code: 'bad-qemu-argument', find: atStumble('unknown-option', unknown) },
      'raw-stray': { code: 'bad-qemu-argument', find: atStumble('not-an-option', stray) },
      'raw-missing-value': {
        code: 'bad-qemu-argument',
        find: atStumble('missing-value', (text) => ({
          message: `'${text}' needs a value; add it as the next <qemu:arg>`,
        })),
      },
      'raw-shell-quoting': onOptions(shellQuoting),
      'raw-dropped-option': onOptions(dropped),
      'raw-malformed-json': onOptions(malformedJson),
      'raw-early-json': onOptions(earlyJson),
      'raw-unknown-device': onOptions(unknownDevices),
      'raw-incomplete-value': onOptions(incompleteValues),
    },
  }),
]
