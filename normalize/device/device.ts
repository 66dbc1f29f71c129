import { Context } from '../context.ts'
import { printAddress } from '../domain/buses/stages.ts'
import { runStages, type Stage, stagesByDriver } from '../domain/drivers.ts'
import { ModelNode, TEXT } from '../model.ts'
import { isAt, nodeAt, nodesAt } from '../paths.ts'
import type { Rule } from '../rule.ts'

/** These stages add, move, number and check the devices of a whole guest. */
const WHOLE_GUEST: readonly Stage[] = [
  'qemuDevices',
  'complete',
  'qemuAddresses',
  'checkWhole',
  'migrate',
  'print',
]

/** Other devices refer to these. */
const COMPANIONS = ['graphics', 'audio', 'controller']

/** What depends on the devices beside it, and so is known only once it is attached. */
const LEFT_OPEN = ['@index', 'target/@port']

function hostFor(device: ModelNode, guest: ModelNode | undefined): ModelNode {
  if (!guest) {
    const standIn = new ModelNode('domain', { type: 'qemu' })
    standIn.add('os').add('type', { [TEXT]: 'hvm' })
    if (device.name !== 'controller') standIn.add('devices').add('controller', { type: 'usb', index: 0 })
    return standIn
  }
  const host = guest.copyWithoutSources()
  for (const other of nodesAt(host, 'devices/*'))
    if (!COMPANIONS.includes(other.name) || other.name === device.name) other.remove()
  return host
}

/** A lone device goes through the rules for a guest's devices, inside its own guest or a plain x86 one. */
export const normalizeDevice: Rule = (device, context) => {
  const { guest, driver } = context.settings
  const host = hostFor(device, guest)
  const hadAddress = isAt(device, 'address')
  host.ensure('devices').adopt(device)
  const inner = new Context(context.settings, context)
  const stages = stagesByDriver[driver].filter(
    (stage) => !WHOLE_GUEST.includes(stage) && (guest || stage !== 'qemuCheck'),
  )
  runStages(stages, host, inner)
  printAddress(device, inner)
  device.remove()
  for (const finding of inner.findings) {
    if (finding.node && (guest || finding.code !== 'unknown-reference')) context.findings.push(finding)
  }
  for (const path of LEFT_OPEN) {
    const [holder, name = ''] = [nodeAt(device, path), path.split('@')[1]]
    if (!holder?.setting(name)?.source) holder?.take(name)
  }
  if (!hadAddress && device.name === 'hostdev') device.child('address')?.remove()
}
