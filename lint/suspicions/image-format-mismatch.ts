import { quoted } from '../../normalize/describe.ts'
import type { DeviceView } from '../../normalize/domain/guest.ts'
import { type NodeView, TEXT } from '../../normalize/model.ts'
import { nodeAt, valueAt } from '../../normalize/paths.ts'
import { elementOf, type Named } from '../../validate/diagnose/mistake.ts'
import { addAttribute, guess, insertBeside } from '../../validate/messages/edits.ts'
import type { Fix } from '../../xml/diagnostic.ts'
import { childElements } from '../../xml/tree.ts'
import { aboutValue, asWritten, devicesIn, type LintRule, modelOf, type Report } from '../rule.ts'

/** The formats that a file with each suffix can have, likeliest first. '.img' is used for every format. */
const FORMATS_BY_SUFFIX = new Map(
  Object.entries({
    qcow2: ['qcow2'],
    qcow: ['qcow2', 'qcow'],
    qed: ['qed'],
    vdi: ['vdi'],
    vhdx: ['vhdx'],
    vmdk: ['vmdk'],
    raw: ['raw'],
    iso: ['raw', 'iso'],
  }),
)

interface Image {
  readonly name: string
  readonly format: string
}

/** The format that an image's name suggests, if it is not the one that it is opened in. */
function likelierFormat({ name, format }: Image): string | undefined {
  // The data of a VMware disk is a raw file beside its descriptor.
  if (name.endsWith('-flat.vmdk')) return undefined
  const dot = name.lastIndexOf('.')
  const formats = dot < 0 ? undefined : FORMATS_BY_SUFFIX.get(name.slice(dot + 1).toLowerCase())
  return formats?.includes(format) ? undefined : formats?.[0]
}

function looksLike({ name }: Image, meant: string): string {
  return `${quoted(name.slice(name.lastIndexOf('/') + 1))} is named like a ${meant} image`
}

function consequenceOf({ format }: Image): string {
  return format === 'raw'
    ? "the guest would see the image's header in place of its disk"
    : 'QEMU would refuse to open it'
}

function aboutFormat(node: Named, image: Image, meant: string, consequence = consequenceOf(image)): Report {
  const message = `${looksLike(image, meant)}, but its type is '${image.format}', so ${consequence}; use '${meant}', or rename it`
  return aboutValue(node, message, { title: `use '${meant}'`, safe: false, value: meant })
}

function statingFormat(text: string, file: Named, meant: string): Fix {
  const source = elementOf(file)
  const driver = source.parent && childElements(source.parent).find(({ name }) => name === 'driver')
  return guess(
    `add type='${meant}'`,
    driver
      ? addAttribute(text, driver, 'type', meant)
      : insertBeside(text, source, 'before', `<driver name='qemu' type='${meant}'/>`),
  )
}

function* checkDisk(disk: DeviceView<'disk'>, text: string): Iterable<Report> {
  const [source, driver] = [disk.child('source'), disk.child('driver')]
  const [file, type] = [asWritten(source, 'file'), asWritten(driver, 'type')]
  const image = {
    name: source?.get('file') ?? source?.get('volume') ?? '',
    format: driver?.get('type') ?? 'raw',
  }
  const meant = likelierFormat(image)
  if (meant && type) yield aboutFormat(type, image, meant)
  // A volume without a type gets the one that its pool finds.
  else if (meant && file) {
    const message = `${looksLike(image, meant)}, but a disk without a driver type is raw, so ${consequenceOf(image)}; add <driver name='qemu' type='${meant}'/>`
    yield { ...aboutValue(file, message), fix: statingFormat(text, file, meant) }
  }
  for (let layer = disk.child('backingStore'); layer; layer = layer.child('backingStore')) {
    const base = { name: valueAt(layer, 'source/@file') ?? '', format: valueAt(layer, 'format/@type') ?? '' }
    const [written, likelier] = [asWritten(layer.child('format'), 'type'), likelierFormat(base)]
    if (written && likelier) yield aboutFormat(written, base, likelier)
  }
}

function* checkVolume(volume: NodeView<'volume'>): Iterable<Report> {
  const format = nodeAt(volume, 'target/format')
  const image = { name: valueAt(volume, 'name') ?? '', format: format?.get('type') ?? 'raw' }
  const [name, type] = [asWritten(volume.child('name'), TEXT), asWritten(format, 'type')]
  const meant = likelierFormat(image)
  if (meant && type) yield aboutFormat(type, image, meant, 'a guest that goes by the name would misread it')
  else if (meant && name) {
    const message = `${looksLike(image, meant)}, but a volume without a format is created raw; add <format type='${meant}'/> to <target>`
    yield aboutValue(name, message)
  }
}

export const imageFormatMismatch: LintRule = {
  code: 'image-format-mismatch',
  severity: 'warning',
  summary: "An image's suffix names a different format from the one that it is opened in",
  *check(subject): Iterable<Report> {
    const volume = modelOf(subject, 'storagevol')
    if (volume) yield* checkVolume(volume)
    // Other hypervisors have other names for formats, or find them out themselves.
    if (subject.type === 'domain' && subject.target.driver !== 'qemu') return
    for (const disk of devicesIn(subject, 'disk')) yield* checkDisk(disk, subject.document.text)
  },
}
