import { flatMapped } from '../../../xml/flat-mapped.ts'
import { quoted } from '../../describe.ts'
import type { NodeView } from '../../model.ts'
import { valueAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { DeviceView } from '../guest.ts'
import type { LayerView } from './places.ts'

/** How QEMU opens an image, which decides the locks that it takes on it. */
interface Use {
  readonly image: LayerView
  readonly writes: boolean
  readonly letsOthersWrite: boolean
}

function usesOf(disk: DeviceView<'disk'>): Use[] {
  if (disk.is('device', 'lun')) return []
  const writes = !disk.child('readonly') && valueAt(disk, 'transient/@shareBacking') !== 'yes'
  const uses: Use[] = [{ image: disk, writes, letsOthersWrite: disk.child('shareable') !== undefined }]
  if (valueAt(disk, 'driver/@type') === 'raw') return uses
  for (let image = disk.child('backingStore'); image; image = image.child('backingStore'))
    uses.push({ image, writes: false, letsOthersWrite: false })
  return uses
}

/** Only what is on the host itself is locked. With 'fdgroup', the path is a mere label. */
function lockedName(image: LayerView): string | undefined {
  const source = image.child('source')
  if (!source || source.has('fdgroup') || source.is('mode', 'direct')) return undefined
  if (image.is('type', 'volume'))
    return source.has('pool') ? `${source.get('pool')}/${source.get('volume')}` : undefined
  const path = source.get('file') ?? (image.is('type', 'block') ? source.get('dev') : undefined)
  return path?.includes('//') ? path.replace(/\/+/g, '/') : path
}

function* lockedImages(devices: NodeView<'domain/devices'>): Iterable<Offence> {
  const disks = devices.all('disk')
  if (disks.length < 2 && !disks[0]?.child('backingStore')) return
  // Uses that do not clash are of at most three kinds, and one of each is enough.
  const earlier = new Map<string, Use[]>()
  for (const use of flatMapped(disks, usesOf)) {
    const [name, source] = [lockedName(use.image), use.image.child('source')]
    if (name === undefined || !source) continue
    const kinds = earlier.get(name) ?? []
    const other = kinds.find(
      (one) => (one.writes && !use.letsOthersWrite) || (use.writes && !one.letsOthersWrite),
    )?.image
    if (other) {
      const message = `${quoted(name)} is also the image of ${mention(other)}, and QEMU locks an image that is written to; use another image, or make both <readonly/>`
      yield { node: source, message, other }
    } else if (!kinds.some((one) => one.writes === use.writes && one.letsOthersWrite === use.letsOthersWrite))
      earlier.set(name, [...kinds, use])
  }
}

/** Who may write to an image. */
export const sharingRules: readonly RuleSet[] = [
  rulesFor('domain/devices/disk', {
    driver: 'qemu',
    refusals: {
      'disk-readonly-bus': {
        code: 'unsupported-setting',
        at: 'readonly',
        when: "@device = 'disk' and target/@bus = ('ide', 'sata')",
        message:
          "a hard disk on the {target/@bus} bus cannot be <readonly/>; use the virtio or SCSI bus, or device='cdrom'",
      },
      'disk-shareable-format': {
        code: 'conflicting-settings',
        at: 'shareable',
        when: "not(readonly) and not(driver/@type = 'raw')",
        message:
          "only a raw image can be shared by several writers; use one, with <driver type='raw'/>, or remove <shareable/>",
      },
      'disk-transient-device': {
        code: 'conflicting-settings',
        at: 'transient',
        when: "readonly or @device != 'disk'",
        message: 'only a writable hard disk can be <transient>; remove that',
      },
      'disk-transient-storage': {
        code: 'unsupported-setting',
        at: 'transient',
        when: "@type != 'file'",
        message:
          "a transient disk's overlay goes beside its file, so it cannot have type='{@type}'; use type='file'",
      },
      'disk-transient-bus': {
        code: 'unsupported-setting',
        at: 'transient/@shareBacking',
        when: "transient/@shareBacking = 'yes' and not(target/@bus = ('virtio', 'scsi', 'usb'))",
        message:
          "shareBacking='yes' plugs the disk in after the start, which the {target/@bus} bus does not allow; use virtio or SCSI",
      },
      'disk-transient-hotplug': {
        code: 'fails-to-start',
        at: 'transient/@shareBacking',
        when: "transient/@shareBacking = 'yes' and target/@bus = 'virtio' and $board = 'i440fx' and address/@bus = 0 and not(/domain/features/acpi)",
        message:
          "shareBacking='yes' plugs the disk in after the start, which needs ACPI; add <acpi/> to <features>",
      },
    },
  }),
  rulesFor('domain/devices', {
    driver: 'qemu',
    refusals: { 'disk-image-locked': { code: 'resource-used-twice', find: lockedImages } },
  }),
]
