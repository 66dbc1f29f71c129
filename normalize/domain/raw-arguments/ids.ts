import { quoted } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { isAt, nodeAt, nodesAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { GuestView } from '../guest.ts'
import { onOptions, type RawOption } from './command-line.ts'
import { deviceIds, isNumberedInOrder, isPredictable } from './libvirt-ids.ts'

/** Each of these options has ids of its own. */
const WITH_IDS = ['device', 'netdev', 'chardev', 'object', 'drive']
const NEED_IDS = ['netdev', 'chardev', 'object']

function* badIds(options: readonly RawOption[]): Iterable<Offence> {
  for (const option of options.filter(({ name, isMalformed }) => WITH_IDS.includes(name) && !isMalformed)) {
    const id = option.get('id')
    if (id === undefined && NEED_IDS.includes(option.name))
      yield option.offence(`'-${option.name}' needs an id; add one`)
    else if (id !== undefined && !option.isJson && !/^[a-z][\w.-]*$/i.test(id))
      yield option.offence(
        `an id starts with a letter, and holds only letters, digits, '-', '.' and '_'; change ${quoted(id)}`,
      )
  }
}

/** By the option and the id, as in 'netdev hostnet0'. What libvirt adds by itself has no node. */
function takenIds(guest: GuestView): Map<string, NodeView | undefined> {
  const taken = new Map<string, NodeView | undefined>([
    ['chardev charmonitor', undefined],
    ['object masterKey0', undefined],
  ])
  const threads = nodeAt(guest, 'iothreads')
  // Threads that the guest does not number itself count from 1.
  if (Number(threads?.text) > 0 && !isAt(guest, 'iothreadids/iothread'))
    taken.set('object iothread1', threads)
  for (const thread of nodesAt(guest, 'iothreadids/iothread'))
    taken.set(`object iothread${thread.get('id')}`, thread)
  for (const [id, device] of deviceIds(guest)) {
    const card = device.ifNamed('interface')
    if (card?.is('type', 'hostdev')) continue
    if (card) taken.set(`netdev host${id}`, device)
    if (/^(serial|channel|redirdev)$/.test(device.name)) taken.set(`chardev char${id}`, device)
    // The serial port of most boards is built in, and has no id.
    if (device.name !== 'serial') taken.set(`device ${id}`, device)
  }
  return taken
}

function* idsUsedTwice(options: readonly RawOption[], guest: GuestView): Iterable<Offence> {
  const taken = takenIds(guest)
  for (const option of options) {
    const id = WITH_IDS.includes(option.name) ? option.get('id') : undefined
    if (id === undefined) continue
    const key = `${option.name} ${id}`
    const other = taken.get(key)
    if (!taken.has(key)) taken.set(key, option.node)
    else
      yield option.offence(
        `the id ${quoted(id)} is taken by ${other ? mention(other) : 'libvirt'}; use another`,
        { other },
      )
  }
}

/** The properties of a device that name something else, and the ids that libvirt or QEMU may have given to such a thing. */
const REFERENCES = [
  { property: 'netdev', option: 'netdev', others: /^$/ },
  { property: 'chardev', option: 'chardev', others: /^(char|serial|parallel|compat_monitor|debugcon)/ },
  { property: 'memdev', option: 'object', others: /^(mem|ram-node|shmmem-)|[.-]ram$/ },
  {
    property: 'drive',
    option: 'drive',
    others: /^(libvirt-|drive-|(none|ide|scsi|virtio|floppy|sd|pflash|mtd)\d)/,
  },
]

function* danglingReferences(options: readonly RawOption[]): Iterable<Offence> {
  const named = new Set(options.flatMap((option) => [option.get('id'), option.get('node-name')]))
  for (const device of options.filter(({ name }) => name === 'device')) {
    for (const { property, option, others } of REFERENCES) {
      const id = device.get(property)
      if (id && !named.has(id) && !others.test(id))
        yield device.offence(
          `${property}=${quoted(id)} needs a '-${option}' with that id among the raw arguments; add one`,
        )
    }
  }
}

/** -set reaches only what stands before it in the form name=value. libvirt has moved to JSON, which -set does not see. */
function* settingsOfNothing(
  options: readonly RawOption[],
  guest: GuestView,
  target: Target,
): Iterable<Offence> {
  if (!options.some(({ name }) => name === 'set')) return
  const [earlier, ids, isInOrder] = [new Set<string>(), deviceIds(guest), isNumberedInOrder(guest)]
  for (const option of options) {
    if (!option.isJson) earlier.add(`${option.name} ${option.get('id')}`)
    if (option.name !== 'set') continue
    const [, group, id] = /^([^.=]+)\.([^.=]+)\.[^=]+=/.exec(option.value) ?? []
    if (!group || !id)
      yield option.offence("the value of '-set' has the form group.id.property=value; complete it")
    else if (earlier.has(`${group} ${id}`)) continue
    else if (group === 'device' && isPredictable(id) && !ids.has(id) && (id.startsWith('ua-') || isInOrder))
      yield option.offence(
        `'-set' changes the device ${quoted(id)}, but no device has that alias; give one an <alias>, or remove this`,
      )
    else if (
      /^(device|netdev|drive)$/.test(group) &&
      !id.startsWith('drive-sd') &&
      target.isAtLeast(group === 'drive' ? '7.0.0' : '9.0.0')
    ) {
      const remedy = group === 'netdev' ? 'set it in <interface>' : 'use <qemu:override> on the device'
      yield option.offence(
        `'-set' cannot reach the ${group} ${quoted(id)}: it sees only earlier raw arguments, and not what libvirt passes as JSON; ${remedy}`,
      )
    }
  }
}

export const idRules: readonly RuleSet[] = [
  rulesFor('domain/qemu:commandline', {
    driver: 'qemu',
    refusals: {
      'raw-bad-id': onOptions(badIds),
      'raw-id-taken': onOptions(idsUsedTwice),
      'raw-dangling-reference': onOptions(danglingReferences),
      'raw-set-nothing': onOptions(settingsOfNothing),
    },
  }),
]
