import type { NodeView } from '../../model.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { numberAt, valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'

/** The <serial> of each NVMe disk that has one, with the disk's controller. */
function* serialsIn<Access extends 'writable' | 'read-only'>(
  devices: ModelNode<'domain/devices', Access>,
): Iterable<
  [ModelNode<'domain/devices/disk/serial', Access>, ModelNode<'domain/devices/controller', Access>]
> {
  const controllers = devices.all('controller').filter((one) => one.is('type', 'nvme'))
  if (controllers.length === 0) return
  const byIndex = new Map(controllers.map((one) => [one.number('index'), one]))
  for (const disk of devices.all('disk')) {
    const [serial, controller] = [disk.child('serial'), byIndex.get(numberAt(disk, 'address/@controller'))]
    if (serial?.text !== undefined && controller && valueAt(disk, 'target/@bus') === 'nvme')
      yield [serial, controller]
  }
}

/** The serial number is the controller's, and one that has none takes its first disk's. */
const shareSerials: Step<'domain/devices'> = (devices) => {
  for (const [serial, controller] of serialsIn(devices))
    controller.ensure('serial').fill(TEXT, serial.text ?? '')
}

function* differingSerials(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  for (const [node, other] of serialsIn(devices)) {
    const shared = valueAt(other, 'serial')
    if (node.text === shared) continue
    const message = `the disks of an NVMe controller share one serial number, and ${mention(other)} has another; remove this <serial>, or make it the same`
    yield { node, setting: TEXT, message, other, replacement: shared }
  }
}

export const nvmeRules: readonly RuleSet[] = [
  rulesFor('domain/devices', {
    finish: shareSerials,
    refusals: {
      'nvme-serials-differ': { code: 'conflicting-settings', ifThere: 'disk/serial', find: differingSerials },
    },
  }),
]
