import type { NodeView } from '../../model.ts'
import { nodeAt, numberAt } from '../../paths.ts'
import { blame, type Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import type { ControllerModel } from '../buses/controllers.ts'
import type { DiskBus } from './disk-names.ts'
import { busOf, type Drive } from './drive-addresses.ts'

const NUMBERS = ['bus', 'target', 'unit'] as const

/** The highest numbers of a drive address. */
type Limits = Partial<Record<(typeof NUMBERS)[number], number>>

type Kind = DiskBus | ControllerModel

const ANY_SCSI: Limits = { bus: 0 }
const VIRTIO_SCSI: Limits = { target: 255, unit: 16_383 }

/** By bus, and for SCSI by the controller's model. */
const LIBVIRT_LIMITS: Partial<Record<Kind, Limits>> = {
  ide: { target: 0 },
  sata: { bus: 0, target: 0 },
  fdc: { bus: 0, target: 0 },
  lsilogic: { ...ANY_SCSI, target: 0 },
}

const QEMU_LIMITS: Partial<Record<Kind, Limits>> = {
  ide: { bus: 1, unit: 1 },
  sata: { unit: 5 },
  fdc: { unit: 1 },
  nvme: { unit: 255 },
  lsilogic: { unit: 7 },
  am53c974: { unit: 7 },
  lsisas1068: { target: 8, unit: 1 },
  lsisas1078: { target: 64, unit: 255 },
  vmpvscsi: { target: 64, unit: 0 },
  ibmvscsi: { target: 63, unit: 31 },
  'virtio-scsi': VIRTIO_SCSI,
  'virtio-transitional': VIRTIO_SCSI,
  'virtio-non-transitional': VIRTIO_SCSI,
}

const scsiModels = new WeakMap<NodeView, Map<number | undefined, ControllerModel | undefined>>()

function kindOf(drive: Drive): Kind | undefined {
  const [bus, devices] = [busOf(drive), nodeAt(drive, '..')]
  if (bus !== 'scsi' || !devices) return bus
  if (!scsiModels.has(devices)) {
    const controllers = devices.all('controller').filter((one) => one.is('type', 'scsi'))
    scsiModels.set(devices, new Map(controllers.map((one) => [one.number('index'), one.get('model')])))
  }
  return scsiModels.get(devices)?.get(numberAt(drive, 'address/@controller')) ?? bus
}

function beyond(table: Partial<Record<Kind, Limits>>, drive: Drive, scsi?: Limits): Offence[] {
  const address = drive.child('address')
  if (!address?.is('type', 'drive') || NUMBERS.every((name) => address.is(name, '0'))) return []
  const kind = kindOf(drive)
  const limits = (kind && table[kind]) ?? (busOf(drive) === 'scsi' ? scsi : undefined)
  const name = NUMBERS.find((one) => (address.number(one) ?? 0) > (limits?.[one] ?? Number.POSITIVE_INFINITY))
  if (!name) return []
  const limit = `on the ${kind} controller '${name}' is ${limits?.[name] ? `at most ${limits[name]}` : 'always 0'}`
  if (address.source)
    return [
      {
        ...blame(address, name),
        message: `${limit}, not ${address.get(name)}; change it, or use another controller`,
      },
    ]
  const message = `${limit}, and libvirt gives this drive ${address.get(name)}; add an <address> with unit='0' and a 'target' of its own`
  return [{ node: drive.child('target') ?? drive, message }]
}

/** QEMU cannot add a controller for these buses, so the disk that would imply one is blamed. */
function* beyondOnlyController(disk: NodeView<'domain/devices/disk'>, { board }: Target): Iterable<Offence> {
  const [target, address] = [disk.child('target'), disk.child('address')]
  if (!address || !target) return
  if (target.is('bus', 'ide') && board.isPredicted && !board.hasIde) return
  const [bus, end, remedy] = target.is('bus', 'ide')
    ? ['IDE', 'hdd', "use bus='sata' for further disks"]
    : ['floppy', 'fdb', 'attach further images as disks']
  yield address.source
    ? {
        ...blame(address, 'controller'),
        message: `QEMU has only one ${bus} controller; use controller='0', or ${remedy}`,
      }
    : {
        ...blame(target, 'dev'),
        message: `${bus} ends at ${end}, since QEMU has only one such controller; ${remedy}`,
      }
}

/** How many drives a controller takes, and where. */
export const driveLimitRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'disk-second-controller': {
        code: 'invalid-address',
        provided: "target/@bus = ('ide', 'fdc') and address/@controller > 0",
        find: beyondOnlyController,
      },
      'disk-address-range': {
        code: 'invalid-address',
        provided: "address/@type = 'drive'",
        find: (disk) => beyond(LIBVIRT_LIMITS, disk, ANY_SCSI),
      },
    },
  }),
  rulesFor('domain/devices/hostdev', {
    driver: 'qemu',
    refusals: {
      'hostdev-address-range': {
        code: 'invalid-address',
        since: '9.0.0',
        find: (hostdev) => beyond(LIBVIRT_LIMITS, hostdev, ANY_SCSI),
      },
    },
  }),
  rulesFor(['domain/devices/disk', 'domain/devices/hostdev'], {
    driver: 'qemu',
    refusals: {
      'drive-address-beyond-qemu': {
        code: 'fails-to-start',
        provided: "address/@type = 'drive'",
        find: (drive) => beyond(QEMU_LIMITS, drive),
      },
    },
  }),
]
