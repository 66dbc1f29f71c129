import { valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { type DeviceView, devicesOf, devicesWhere, type GuestView } from '../guest.ts'
import { controllersOf } from './controllers.ts'
import { usbDevicesOf } from './usb-ports.ts'

function* usersOfDisabledUsb(guest: GuestView, target: Target): Iterable<Offence> {
  const controllers = controllersOf(guest, 'usb')
  const other = controllers.find((controller) => controller.is('model', 'none'))
  if (!other) return
  const anyDriver = [
    ...devicesWhere(guest, 'input', (input) => input.is('bus', 'usb')),
    ...devicesWhere(guest, 'hostdev', (hostdev) => hostdev.is('type', 'usb')),
    ...devicesOf(guest, 'redirdev'),
  ]
  const users = [
    ...controllers,
    ...devicesOf(guest, 'hub'),
    ...(target.driver === 'qemu' ? usbDevicesOf(guest, target) : anyDriver),
  ]
  const written = users.filter((user) => user !== other && user.source)
  const remedy = "give that controller a model such as 'qemu-xhci'"
  for (const node of written)
    yield {
      node,
      other,
      message: `this <${node.name}> needs USB, which ${mention(other)} turns off; remove it, or ${remedy}`,
    }
  const added = users.find((user) => !controllers.some((controller) => controller === user))
  if (written.length === 0 && added)
    yield {
      ...blame(other, 'model'),
      message: `model='none' turns USB off, but libvirt adds a USB <${added.name}> for this guest's display or smartcard; use 'qemu-xhci'`,
    }
}

function* redirectionsWithoutUsb(guest: GuestView): Iterable<Offence> {
  if (devicesOf(guest, 'redirdev').length === 0 || controllersOf(guest, 'usb').length > 0) return
  for (const node of devicesOf(guest, 'redirdev'))
    yield {
      node,
      message: "<redirdev> needs a USB controller, and the guest has none; add <controller type='usb'/>",
    }
}

function* lonelyCompanions(guest: GuestView): Iterable<Offence> {
  const written = controllersOf(guest, 'usb').filter((controller) => controller.source)
  if (written[0] && written.every((controller) => controller.child('master')))
    yield {
      node: written[0],
      message: "this USB controller is only a companion; add an 'ich9-ehci1' with the same index",
    }
}

function* companionsOfNothing(guest: GuestView): Iterable<Offence> {
  const controllers = controllersOf(guest, 'usb')
  const masters = new Set(
    controllers.flatMap((one) => (one.is('model', 'ich9-ehci1', 'ehci') ? one.get('index') : [])),
  )
  if (controllers.every((one) => !one.source || one.child('master'))) return
  for (const node of controllers.filter((one) => one.child('master') && !masters.has(one.get('index')))) {
    const message = `this companion controller has no EHCI controller with index ${node.get('index')}; add an 'ich9-ehci1' with that index`
    yield { ...blame(node, 'index'), message }
  }
}

function* addressesOffUsb(guest: GuestView, target: Target): Iterable<Offence> {
  for (const device of usbDevicesOf(guest, target)) {
    const address = device.child('address')
    const type = address?.get('type') ?? 'usb'
    // libvirt does not look at the address of an MTP share.
    if (!address || type === 'usb' || device.name === 'filesystem') continue
    const message = `a USB <${device.name}> cannot have an address of type '${type}'; use 'usb', or remove the address`
    yield { ...blame(address, 'type'), message }
  }
}

/** QEMU's hub, sound card, card reader, serial port and network card work only at USB 1 speed. */
function isOnControllerWithoutUsb1(device: DeviceView): boolean {
  const bus = valueAt(device, 'address/@bus') ?? '0'
  const parts = controllersOf(device, 'usb').filter((controller) => controller.is('index', bus))
  return parts.length > 0 && parts.every((part) => part.is('model', 'ehci', 'ich9-ehci1'))
}

function isBeforeItsMaster(companion: DeviceView<'controller'>): boolean {
  const parts = controllersOf(companion, 'usb').filter((one) => one.get('index') === companion.get('index'))
  return parts[0] === companion && parts.some((one) => one.is('model', 'ich9-ehci1'))
}

export const usbRules: readonly RuleSet[] = [
  rulesFor('domain/devices/controller', {
    // Each companion serves two of the EHCI controller's ports.
    read(controller) {
      if (controller.is('model', 'ich9-uhci1', 'ich9-uhci2', 'ich9-uhci3') && !controller.child('master'))
        controller.add('master', { startport: (Number(controller.get('model')?.at(-1)) - 1) * 2 })
    },
  }),
  rulesFor('domain', {
    refusals: {
      'usb-turned-off': {
        code: 'conflicting-settings',
        provided: "devices/controller[@model = 'none']/@type = 'usb'",
        find: usersOfDisabledUsb,
      },
      'usb-redirection-alone': {
        code: 'conflicting-settings',
        ifThere: 'devices/redirdev',
        find: redirectionsWithoutUsb,
      },
      'usb-only-companions': {
        code: 'missing-setting',
        needsGuest: true,
        ifThere: 'devices/controller/master',
        find: lonelyCompanions,
      },
      'usb-companion-index': {
        code: 'fails-to-start',
        driver: 'qemu',
        needsGuest: true,
        ifThere: 'devices/controller/master',
        find: companionsOfNothing,
      },
      'usb-address-type': { code: 'invalid-address', driver: 'qemu', find: addressesOffUsb },
    },
  }),
  rulesFor(
    [
      'domain/devices/hub',
      'domain/devices/sound',
      'domain/devices/controller',
      'domain/devices/serial',
      'domain/devices/interface',
    ],
    {
      driver: 'qemu',
      refusals: {
        'usb-speed': {
          code: 'fails-to-start',
          needsGuest: true,
          at: 'address/@port',
          when: (device) => valueAt(device, 'address/@type') === 'usb' && isOnControllerWithoutUsb1(device),
          message: ({ name }) =>
            `this <${name}> is a USB 1 device, and its EHCI controller has only USB 2 ports; use a 'qemu-xhci' controller`,
        },
      },
    },
  ),
  rulesFor('domain/devices/controller', {
    driver: 'qemu',
    refusals: {
      'usb-xhci-s390': {
        code: 'fails-to-start',
        removed: '9.1.0',
        at: '@model',
        when: "@model = 'qemu-xhci' and $board = 's390-ccw'",
        message: "this release's QEMU for s390 has no USB controller; use model='none', and virtio devices",
      },
      'usb-companion-first': {
        code: 'fails-to-start',
        needsGuest: true,
        at: 'master',
        when: isBeforeItsMaster,
        message: "QEMU needs the EHCI controller before its companions; move this one after the 'ich9-ehci1'",
      },
      'usb-model-s390': {
        code: 'unsupported-setting',
        atDefineSince: '11.9.0',
        at: '@model',
        when: "$board = 's390-ccw' and @type = 'usb' and not(@model = ('qemu-xhci', 'none'))",
        message: "QEMU for s390 has no '{$value}' USB controller; use 'none', and virtio devices",
      },
      'usb-xhci-ports': {
        code: 'invalid-value',
        at: '@ports',
        when: "@model = ('qemu-xhci', 'nec-xhci') and @ports > 15",
        message: 'an xHCI controller has at most 15 ports, not {$value}; add a second controller for more',
        replacement: '15',
      },
      'usb-ports-model': {
        code: 'unsupported-setting',
        atDefineSince: '11.9.0',
        at: '@ports',
        when: "@type = 'usb' and @model and not(@model = ('qemu-xhci', 'nec-xhci', 'none'))",
        message: "a '{@model}' controller has a fixed number of ports; remove 'ports', or use 'qemu-xhci'",
      },
      'usb-xen-model': {
        code: 'unsupported-setting',
        at: '@model',
        when: "@model = ('qusb1', 'qusb2')",
        message: "'{$value}' is Xen's USB controller, and QEMU has none like it; use 'qemu-xhci'",
        replacement: 'qemu-xhci',
      },
    },
  }),
]
