import type { Host } from '../../hosts/host.ts'
import type { Random } from '../generator/random.ts'

const BOARDS = ['x86_64/q35', 'x86_64/q35', 'x86_64/q35', 'x86_64/pc', 'aarch64/virt', 'aarch64/virt']
const RARE_BOARDS = [
  'i686/q35',
  'x86_64/microvm',
  'armv7l/virt',
  'riscv64/virt',
  'ppc64le/pseries',
  's390x/s390-ccw-virtio',
]
const USUAL_LOADERS = [
  '/usr/share/OVMF/OVMF_CODE.fd',
  '/usr/share/AAVMF/AAVMF_CODE.fd',
  '/opt/firmware/code.fd',
]
const YES_NO = ['yes', 'no']
const FORMATS = ['raw', 'raw', 'qcow2']

/** Random choices, as text. */
class Writer {
  readonly #random: Random

  constructor(random: Random) {
    this.#random = random
  }

  oneOf(choices: readonly (string | undefined)[]): string {
    return this.#random.pick(choices) ?? ''
  }

  maybe(probability: number, text: string): string {
    return this.#random.chance(probability) ? text : ''
  }

  attribute(probability: number, name: string, values: readonly (string | undefined)[]): string {
    const value = this.oneOf(values)
    return value && this.maybe(probability, ` ${name}='${value}'`)
  }
}

function firmwareGuest({ firmware = [], profile }: Host, random: Random): string {
  const write = new Writer(random)
  const [arch, machine] = write.oneOf(random.chance(0.9) ? BOARDS : RARE_BOARDS).split('/')
  const described = random.pick(firmware.filter(({ targets }) => targets.some((one) => one.arch === arch)))
  const isAutomatic = random.chance(0.55)
  const path = random.chance(0.6)
    ? (described?.loader ?? write.oneOf(USUAL_LOADERS))
    : write.oneOf([...USUAL_LOADERS, ...USUAL_LOADERS, ...Object.keys(profile.firmwareLinks ?? {})])
  const templates = [
    described?.nvramTemplate,
    described?.nvramTemplate,
    random.pick(firmware)?.nvramTemplate,
    '/opt/firmware/vars.fd',
  ]
  const wishes = ['secure-boot', 'enrolled-keys']
    .map((name) =>
      write.maybe(isAutomatic ? 0.3 : 0.02, `<feature name='${name}' enabled='${write.oneOf(YES_NO)}'/>`),
    )
    .join('')
  const loader = [
    write.attribute(isAutomatic ? 0.25 : 0.8, 'readonly', ['yes', 'yes', ...YES_NO]),
    write.attribute(isAutomatic ? 0.3 : 0.85, 'type', ['pflash', 'pflash', 'pflash', 'rom']),
    write.attribute(0.25, 'secure', YES_NO),
    write.attribute(0.12, 'stateless', YES_NO),
    write.attribute(0.15, 'format', FORMATS),
    `>${write.maybe(isAutomatic ? 0.35 : 0.97, path)}`,
  ].join('')
  const nvram = [
    write.attribute(0.4, 'template', templates),
    write.attribute(0.12, 'templateFormat', FORMATS),
    write.attribute(0.15, 'format', FORMATS),
    write.oneOf([
      '>',
      '>/srv/vars.fd',
      '>/srv/vars.fd',
      " type='file'><source file='/srv/vars.fd'/>",
      " type='block'><source dev='/dev/vars'/>",
      " type='network'><source protocol='nbd'><host name='example.org'/></source>",
    ]),
  ].join('')
  const varstore = `<varstore${write.attribute(0.5, 'template', ['/opt/firmware/vars.json'])}${write.attribute(0.5, 'path', ['/srv/vars.json'])}/>`
  const os = [
    `<os${write.attribute(isAutomatic ? 1 : 0, 'firmware', ['efi', 'efi', 'efi', 'efi', 'efi', 'efi', 'bios'])}>`,
    `<type arch='${arch}' machine='${machine}'>hvm</type>`,
    wishes && `<firmware>${wishes}</firmware>`,
    write.maybe(isAutomatic ? 0.6 : 0.95, `<loader${loader}</loader>`),
    write.maybe(0.45, `<nvram${nvram}</nvram>`) || write.maybe(0.08, varstore),
    '</os>',
  ].join('')
  const smm = write.maybe(
    arch === 'x86_64' ? 0.3 : 0.02,
    `<smm${write.attribute(0.9, 'state', ['on', 'on', 'off'])}/>`,
  )
  const acpi = write.maybe(/86|aarch64/.test(arch ?? '') ? 0.9 : 0.1, '<acpi/>')
  const sleep = write.maybe(
    0.06,
    `<pm><suspend-to-${write.oneOf(['mem', 'disk'])} enabled='${write.oneOf(YES_NO)}'/></pm>`,
  )
  return `<domain type='qemu'><name>fresh</name><memory>262144</memory>${os}<features>${acpi}${smm}</features>${sleep}</domain>`
}

/** Guests that ask for firmware in every way that <os> has, with the host's own files and with others. */
export function firmwareGuests(host: Host, count: number, random: Random): string[] {
  return [...new Set(Array.from({ length: count }, () => firmwareGuest(host, random)))]
}
