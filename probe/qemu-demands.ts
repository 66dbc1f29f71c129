import { attributeOf, elementsAt, textOf } from '../hosts/elements.ts'
import type { Host } from '../hosts/host.ts'
import { qemuVersionOf } from '../hosts/machine-types.ts'
import type { Release } from '../schemas/releases.ts'
import { quote } from '../validate/messages/words.ts'
import { findAttribute, type XmlAttribute, type XmlElement } from '../xml/tree.ts'

/** Something that a guest names, and that QEMU rather than libvirt must have. */
export interface QemuDemand {
  readonly label: string
  readonly node: XmlElement | XmlAttribute
  /** The first QEMU to have it, where its name tells. */
  readonly since: Release | undefined
  isLackingOn(host: Host): boolean
}

export function qemuDemandsOf(root: XmlElement): QemuDemand[] {
  const domainType = attributeOf(root, 'type') ?? ''
  if (root.name !== 'domain' || !['kvm', 'qemu', 'hvf'].includes(domainType)) return []
  const [type] = elementsAt(root, 'os/type')
  const arch = type && attributeOf(type, 'arch')
  const machine = type && findAttribute(type, 'machine')
  const demands: QemuDemand[] = []
  if (machine) {
    demands.push({
      label: `machine type ${quote(machine.value)}`,
      node: machine,
      since: qemuVersionOf(machine.value),
      isLackingOn: (host) => {
        const architecture = host.architecture(arch)
        return architecture?.machines !== undefined && !architecture.machine(machine.value)
      },
    })
  }
  const [cpu] = elementsAt(root, 'cpu').filter((one) => (attributeOf(one, 'mode') ?? 'custom') === 'custom')
  const [model] = cpu ? elementsAt(cpu, 'model') : []
  if (model && textOf(model) !== '') {
    demands.push({
      label: `CPU model ${quote(textOf(model))}`,
      node: model,
      since: undefined,
      isLackingOn: (host) =>
        host.hasCpuModel(textOf(model), { arch, machine: machine?.value, domainType }) === false,
    })
  }
  return demands
}
