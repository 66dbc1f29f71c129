import { quoted } from '../../describe.ts'
import { conflict, forDuplicates, invalid, missing, refuseWhen, where } from '../../legacy/checks.ts'
import { drop, each, inOrder, type Rule } from '../../legacy/rule.ts'
import type { ModelNode } from '../../model.ts'
import { isAt, nodesAt, valueAt } from '../../paths.ts'
import { devicesOf } from '../guest.ts'
import { checkIothreadUse } from '../machine/iothreads.ts'
import { controllersOf } from './controllers.ts'

export const checkController: Rule = inOrder(
  where(
    '@type=pci',
    refuseWhen('invalid-address', '@model=pci-root|pcie-root and address', 'a root bus has no address'),
    conflict('@index=0 and target/node', 'the first PCI controller cannot belong to a NUMA cell'),
    conflict(
      (controller) =>
        isAt(controller, 'target/@index') &&
        controller.is('index', '0') !== (valueAt(controller, 'target/@index') === '0'),
      'the controller with index 0, and no other, has the target index 0',
    ),
  ),
  conflict(
    '@type!=scsi or @model!=|virtio* and driver/@iothread!=|0 or driver/iothreads',
    'only a virtio-scsi controller has an I/O thread',
  ),
  each('driver', checkIothreadUse),
)

export const indexesAreDistinct: Rule = (domain, context) =>
  forDuplicates(
    devicesOf(domain, 'controller'),
    (controller) =>
      controller.is('type', 'usb')
        ? undefined
        : `${controller.get('type')} controller has index ${controller.get('index')}`,
    (controller, key) => context.legacyRefuse('duplicate-index', `another ${key}`, controller, 'index'),
  )

export const usbIsEnabled: Rule = (domain, context) => {
  const controllers = controllersOf(domain, 'usb')
  const off = controllers.find((controller) => controller.is('model', 'none'))
  if (!off && controllers.length > 0) return
  const inputs = devicesOf(domain, 'input').filter((input) => off && input.is('bus', 'usb'))
  const hostdevs = devicesOf(domain, 'hostdev').filter((hostdev) => off && hostdev.is('type', 'usb'))
  for (const device of [
    ...hostdevs,
    ...controllers,
    ...inputs,
    ...(off ? devicesOf(domain, 'hub') : []),
    ...devicesOf(domain, 'redirdev'),
  ]) {
    if (device !== off)
      context.legacyRefuse(
        'conflicting-settings',
        off ? "USB is turned off by a controller of model 'none'" : 'this device needs a USB controller',
        device,
      )
  }
}

export const companionsHaveMasters: Rule = (domain, context) => {
  const controllers = controllersOf(domain, 'usb')
  if (
    controllers[0] &&
    controllers.filter((controller) => controller.source).length > 0 &&
    controllers.every((controller) => !controller.source || controller.child('master'))
  ) {
    context.legacyRefuse(
      'missing-setting',
      'a companion controller needs its EHCI controller',
      controllers[0],
    )
  }
}

const USER_ALIAS = /^ua-[\w-]*$/

/** Only an alias that starts with 'ua-' is the user's; the others are given when the guest starts. */
export const forgetGeneratedAliases: Rule = each('devices/*/alias', (alias) => {
  const name = alias.get('name') ?? ''
  if (USER_ALIAS.test(name)) return
  if (/\d$/.test(name) || ['usb', 'ide', 'sata'].includes(name)) alias.dropQuietly()
  else alias.drop("an alias of your own starts with 'ua-', and holds only letters, digits, '_' and '-'")
})

export const aliasesAreDistinct: Rule = (domain, context) =>
  forDuplicates(
    // The first console repeats its serial port.
    nodesAt(domain, 'devices/*/alias').filter(
      ({ parent }) => parent?.name !== 'console' || valueAt(parent, 'target/@type') === 'virtio',
    ),
    (alias) => USER_ALIAS.exec(alias.get('name') ?? '')?.[0],
    (alias, name) =>
      context.legacyRefuse(
        'duplicate-setting',
        `another device has the alias ${quoted(name)}`,
        alias,
        'name',
      ),
  )

/** A PCI address of all zeroes asks for one to be assigned. */
export function isEmptyPciAddress(address: ModelNode): boolean {
  return address.is('type', 'pci') && !['domain', 'bus', 'slot'].some((name) => address.number(name))
}

const readAddress: Rule = inOrder(
  refuseWhen(
    'invalid-address',
    (address) => address.is('type', 'unassigned') && address.parent?.name !== 'hostdev',
    "only a host device can be 'unassigned'",
  ),
  invalid(
    (address) => address.is('type', 'usb') && !/^\d+(\.\d+){0,3}$/.test(address.get('port') ?? '1'),
    'a USB port is up to four numbers with dots between them',
  ),
  missing(
    (address) =>
      address.is('type', 'ccw') &&
      new Set(['cssid', 'ssid', 'devno'].map((name) => address.has(name))).size > 1,
    "a CCW address has all of 'cssid', 'ssid' and 'devno', or none",
  ),
)

const readLoadParameter: Rule = where(
  '@loadparm',
  invalid(
    (boot) => !/^[a-z\d. ]{1,8}$/i.test(boot.get('loadparm') ?? ''),
    "'loadparm' is 1 to 8 letters, digits, dots and spaces",
  ),
  (boot) => boot.respell('loadparm', boot.get('loadparm')?.toUpperCase() ?? ''),
)

export const readCommonParts: Rule = each(
  'devices/*',
  each('address', readAddress),
  drop('source/address/@multifunction', "it is a setting of the guest's address, not of the host's"),
  each('boot', readLoadParameter),
  conflict('rom/@enabled=no and rom/@bar or rom/@file', "a ROM that is turned off has no 'bar' or 'file'"),
)
