import { childElements, type XmlElement } from '../xml/tree.ts'
import type { Machine } from './architecture.ts'
import { groupMachines } from './capabilities.ts'
import { attributeOf, elementsAt, textAt, textOf } from './elements.ts'
import { groupsOf, known, sortedNames } from './lists.ts'
import { type HostProfile, machineFamily, type OfferGroup, type Offers } from './profile.ts'

/** One answer of `virsh domcapabilities`, which is about one machine type. */
export interface DomainCapabilities {
  readonly arch: string
  readonly domainType: string
  readonly machine: Machine
  readonly emulator: string | undefined
  readonly cpuModels: readonly string[]
  readonly offers: Offers
}

export function readDomainCapabilities(root: XmlElement): DomainCapabilities {
  const offers: Offers = {}
  for (const part of childElements(root)) if (part.name !== 'cpu') collectOffers(part, part.name, offers)
  const modes = elementsAt(root, 'cpu/mode').filter((mode) => attributeOf(mode, 'supported') === 'yes')
  if (elementsAt(root, 'cpu/mode').length > 0)
    offers['cpu/mode'] = modes.flatMap((mode) => attributeOf(mode, 'name') ?? [])
  const models = modes
    .filter((mode) => attributeOf(mode, 'name') === 'custom')
    .flatMap((mode) => elementsAt(mode, 'model'))
  const modelsWith = (name: string, value: string): string[] =>
    sortedNames(models.filter((model) => attributeOf(model, name) === value).map(textOf))
  if (models.length > 0) {
    offers['cpu/unusableModel'] = modelsWith('usable', 'no')
    offers['cpu/deprecatedModel'] = modelsWith('deprecated', 'yes')
  }
  const [maxCpus] = elementsAt(root, 'vcpu').map((vcpu) => Number(attributeOf(vcpu, 'max')))
  return {
    arch: textAt(root, 'arch') ?? '',
    domainType: textAt(root, 'domain') ?? 'qemu',
    machine: { name: textAt(root, 'machine') ?? '', ...known({ maxCpus: maxCpus || undefined }) },
    emulator: textAt(root, 'path'),
    cpuModels: models.map(textOf),
    offers,
  }
}

function collectOffers(element: XmlElement, path: string, offers: Offers): void {
  const supported = attributeOf(element, 'supported')
  if (supported !== undefined) offers[path] = supported === 'yes'
  for (const child of childElements(element)) {
    if (child.name !== 'enum') collectOffers(child, `${path}/${child.name}`, offers)
    else offers[`${path}/${attributeOf(child, 'name')}`] = elementsAt(child, 'value').map(textOf)
  }
}

export function withDomainCapabilities(
  profile: HostProfile,
  answers: readonly DomainCapabilities[],
): HostProfile {
  const architectures = new Map(Object.entries(profile.architectures ?? {}))
  for (const ofArch of groupsOf(answers, ({ arch }) => arch)) {
    const { arch, emulator } = ofArch[0]
    const cpuModels = sortedNames(ofArch.flatMap((answer) => answer.cpuModels))
    const machines = groupMachines(ofArch.map(({ machine }) => machine))
    // The models listed so far are those that libvirt itself knows.
    const translatedCpuModels = architectures.get(arch)?.cpuModels?.filter((one) => !cpuModels.includes(one))
    architectures.set(arch, {
      ...(architectures.get(arch) ?? known({ emulator, machines })),
      ...(cpuModels.length > 0 && known({ cpuModels, translatedCpuModels })),
      offers: groupOffers(ofArch),
    })
  }
  return answers.length > 0 ? { ...profile, architectures: Object.fromEntries(architectures) } : profile
}

/** States each offer once, with all the families of machine types that share it. */
function groupOffers(answers: readonly DomainCapabilities[]): OfferGroup[] {
  const facts = answers.flatMap(({ domainType, machine, offers }) =>
    Object.entries(offers).map(([path, value]) => ({
      domainType,
      family: machineFamily(machine.name),
      path,
      value,
    })),
  )
  const shared = groupsOf(facts, ({ domainType, path, value }) => [domainType, path, value]).map((group) => ({
    ...group[0],
    families: sortedNames(group.map(({ family }) => family)),
  }))
  return groupsOf(shared, ({ domainType, families }) => [domainType, families]).map((group) => ({
    domainType: group[0].domainType,
    families: group[0].families,
    values: Object.fromEntries(group.map(({ path, value }) => [path, value])),
  }))
}
