import { likelyMeant } from '../../../validate/spelling.ts'
import { quoted } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { qemuIsBefore } from '../qemu-version.ts'

/** libvirt recognizes these models in upper or lower case, and passes any other name on as it is. */
export const KNOWN_MODELS: ReadonlyMap<string, string> = new Map(
  'netfront rtl8139 virtio e1000 e1000e igb virtio-transitional virtio-non-transitional usb-net spapr-vlan lan9118 smc91c111 vlance vmxnet vmxnet2 vmxnet3 Am79C970A Am79C973 82540EM 82545EM 82543GC'
    .split(' ')
    .map((name) => [name.toLowerCase(), name]),
)

const VIRTIO_MODELS = ['virtio', 'virtio-transitional', 'virtio-non-transitional']

/** A condition on an <interface>. */
export const IS_VIRTIO = `model/@type = (${VIRTIO_MODELS.map((name) => `'${name}'`).join(', ')})`

// QEMU's cards, from `-device help`. On a tie, the first in a list is suggested.
const EVERYWHERE = [
  ...VIRTIO_MODELS,
  ...'virtio-net virtio-net-pci virtio-net-pci-transitional virtio-net-pci-non-transitional'.split(' '),
]
const LATER_ON_S390 = ['e1000e', 'usb-net']
const NOT_ON_S390 =
  'e1000 rtl8139 vmxnet3 pcnet ne2k_pci tulip e1000-82540em e1000-82544gc e1000-82545em i82550 i82551 i82557a i82557b i82557c i82558a i82558b i82559a i82559b i82559c i82559er i82562 i82801'.split(
    ' ',
  )

/** Cards that work only on a bus other than PCI, which the guest must name in an <address>. */
const OFF_PCI = ['ne2k_isa', 'virtio-net-device', 'virtio-net-ccw']

function modelsOn(target: Target): string[] {
  const isS390 = target.board.name === 's390-ccw'
  const hasIgb = !qemuIsBefore('8.0.0', target)
  return [
    ...EVERYWHERE,
    ...(isS390 ? [] : NOT_ON_S390),
    ...(isS390 && !hasIgb ? [] : LATER_ON_S390),
    ...(hasIgb ? ['igb'] : []),
    ...(target.board.hasVio ? ['spapr-vlan', 'sungem'] : []),
  ]
}

const JUDGED_BOARDS = new Set(['i440fx', 'q35', 'microvm', 'arm-virt', 'riscv-virt', 'pseries', 's390-ccw'])

function* unknownModel(model: NodeView<'domain/devices/interface/model'>, target: Target): Iterable<Offence> {
  const name = model.get('type') ?? 'virtio'
  if (name === 'virtio' || valueAt(model, '../@type') === 'hostdev' || !JUDGED_BOARDS.has(target.board.name))
    return
  const bus = valueAt(model, '../address/@type')
  // On Arm, a card with no address is left to the board, which may ignore it.
  if (bus !== 'pci' && (target.board.name === 'arm-virt' || OFF_PCI.includes(name))) return
  const models = modelsOn(target)
  if (models.includes(name) || /[^\w-]/.test(name)) return
  const [replacement = 'virtio'] = likelyMeant(name, models)
  const message = `QEMU for ${target.arch} has no ${OFF_PCI.includes(name) ? 'PCI ' : ''}network card ${quoted(name)}; use '${replacement}'`
  yield { ...blame(model, 'type'), message, replacement }
}

export const modelRules: readonly RuleSet[] = [
  rulesFor('domain/devices/interface/model', {
    read(model) {
      const name = model.get('type') ?? ''
      const known = KNOWN_MODELS.get(name.toLowerCase())
      if (known && known !== name) model.respell('type', known)
    },
    refusals: {
      'nic-model-characters': {
        code: 'invalid-value',
        at: '@type',
        when: "matches(@type, '[^A-Za-z0-9_-]')",
        message:
          "the name of a model holds only letters, digits, '_' and '-'; use one such as 'virtio' or 'e1000e'",
      },
      'nic-usb-unplaced': {
        code: 'missing-setting',
        driver: 'qemu',
        removed: '9.1.0',
        asWritten: true,
        at: '@type',
        when: "@type = 'usb-net' and not(../address)",
        message:
          "this release finds no port for a 'usb-net' card; add <address type='usb' bus='0' port='…'/>",
      },
      'nic-model-unknown': { code: 'unknown-model', driver: 'qemu', find: unknownModel },
    },
  }),
]
