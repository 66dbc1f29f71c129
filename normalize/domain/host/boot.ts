import { conflict, forDuplicates, missing, unique, unsupported, where } from '../../legacy/checks.ts'
import { drop, each, inOrder, keepOnly, type Rule } from '../../legacy/rule.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { isAt, nodesAt, valueAt } from '../../paths.ts'
import { archOf, boardOf, osTypeOf } from '../guest.ts'
import { readSource } from '../storage/source.ts'

const readOsType: Rule = (domain, context) => {
  const type = domain.ensure('os').ensure('type')
  // A boot loader on the host implies a paravirtualized guest.
  if (domain.child('bootloader')) type.fill(TEXT, 'xen')
  const arch = context.settings.host?.arch
  if (arch) type.fill('arch', arch)
  if (type.text === undefined) context.legacyRefuse('missing-setting', 'the guest needs <os><type>', type)
  if (type.text === 'linux' || type.text === 'xen')
    type.respell(TEXT, domain.is('type', 'xen') ? 'linux' : 'xen')
}

function isOfType(...types: string[]): (node: ModelNode) => boolean {
  return (node) => types.includes(osTypeOf(node) ?? 'hvm')
}

const readIdMap: Rule = each('idmap', (map, context) => {
  const lacksRoot = (name: string): boolean =>
    map.all(name).length > 0 && !map.all(name).some((range) => range.is('start', '0'))
  if (lacksRoot('uid') || lacksRoot('gid'))
    context.legacyRefuse('missing-setting', "the container's root, id 0, must be mapped", map)
  if (!map.child('uid') !== !map.child('gid'))
    context.legacyRefuse('missing-setting', '<idmap> needs both <uid> and <gid>', map)
})

export const readBoot: Rule = inOrder(
  keepOnly('last', 'os/firmware/feature', 'name'),
  readOsType,
  readIdMap,
  each(
    'os',
    where(isOfType('exe'), missing('!init', 'a container needs <init>')),
    where(
      isOfType('xen', 'linux', 'xenpvh', 'uml', 'exe'),
      drop('@firmware firmware boot bootmenu bios acpi', 'only a fully virtualized guest has it'),
    ),
    where(
      isOfType('exe'),
      drop('kernel initrd cmdline shim dtb root loader nvram varstore', 'a container has none'),
    ),
    unique('acpi/table', 'type'),
    where(
      '!@firmware',
      where('firmware/feature', (os, context) => {
        if (context.settings.driver === 'qemu')
          context.legacyRefuse(
            'conflicting-settings',
            "features choose firmware only with <os firmware='…'>",
            os.ensure('firmware'),
          )
      }),
      drop('firmware', "it needs <os firmware='…'>"),
    ),
    each('loader', (loader) => loader.text !== undefined && loader.fill('type', 'rom')),
    each('nvram', where('source or @type', readSource)),
  ),
)

/** A guest boots from its first disk unless something else is named. */
export const completeBoot: Rule = (domain, context) => {
  if (osTypeOf(domain) !== 'hvm') return
  const orders = nodesAt(domain, 'devices/*/boot')
  forDuplicates(
    orders,
    (boot) => boot.get('order'),
    (boot, order) =>
      context.legacyRefuse('duplicate-setting', `another device has boot order ${order}`, boot, 'order'),
  )
  const [first] = nodesAt(domain, 'os/boot')
  if (first && orders[0]) {
    context.legacyRefuse(
      'conflicting-settings',
      '<boot> in <os> cannot be combined with <boot> in a device',
      first,
    )
  }
  if (!first && orders.length === 0 && !valueAt(domain, 'bootloader'))
    domain.ensure('os').add('boot', { dev: 'hd' })
  for (const extra of nodesAt(domain, 'os/boot').slice(4)) extra.drop('only four kinds of device are tried')
}

function wish(os: ModelNode, name: string): string | undefined {
  return nodesAt(os, 'firmware/feature')
    .find((feature) => feature.is('name', name))
    ?.get('enabled')
}

export const checkBoot: Rule = each(
  'os',
  conflict(
    'loader/@readonly=no and nvram or varstore',
    'firmware that can be written keeps its variables itself',
  ),
  conflict(
    (os) => wish(os, 'enrolled-keys') === 'yes' && wish(os, 'secure-boot') === 'no',
    'enrolled keys need Secure Boot',
  ),
  missing(
    (os) => !os.has('firmware') && (isAt(os, 'loader') || isAt(os, 'nvram')) && !valueAt(os, 'loader'),
    "firmware needs a path in <loader>, unless <os> has 'firmware'",
  ),
  conflict('@firmware=bios and nvram or varstore', 'a BIOS keeps no variables'),
  conflict('loader/@stateless=yes and nvram or varstore', 'a stateless loader keeps no variables'),
  conflict('loader/@type=rom and loader/@format=qcow2', "a ROM's format must be 'raw'"),
  conflict('nvram and varstore', 'give <nvram> or <varstore>, not both'),
  conflict('!kernel and shim', '<shim> needs a <kernel>'),
)

/** Firmware that is named by its path is raw, unless it says otherwise; what is chosen for it is up to the host. */
export const defaultFirmwareFormat: Rule = each('os', (os) => {
  if (os.has('firmware') || !valueAt(os, 'loader')) return
  const format =
    os
      .ensure('loader')
      .fill('format', valueAt(os, 'nvram/@format') ?? 'raw')
      .get('format') ?? 'raw'
  const nvram = os.child('nvram')?.fill('format', format)
  if (nvram?.has('template')) nvram.fill('templateFormat', format)
})

export const checkFirmware: Rule = inOrder(
  where(
    '!os/@firmware and os/loader/@secure=yes',
    where(
      (domain) => boardOf(domain) !== 'q35',
      unsupported('os/loader/@secure', 'Secure Boot needs a q35 machine'),
    ),
    missing('features/smm/@state!=on', "Secure Boot needs <smm state='on'/>"),
  ),
  where(
    (domain) => archOf(domain) === 'x86_64',
    missing('!features/acpi and os/@firmware=efi or os/loader/@type=pflash', 'UEFI needs <acpi/> on x86'),
  ),
  where(
    (domain) => archOf(domain) === 'aarch64',
    conflict('os/@firmware!=efi and os/loader/@type!=pflash|rom and features/acpi', 'ACPI needs UEFI on Arm'),
  ),
)
