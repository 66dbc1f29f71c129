import { parseXml } from '../../xml/parse.ts'
import { childElements, findAttribute, type XmlElement } from '../../xml/tree.ts'
import type { Random } from '../generator/random.ts'
import { newImage } from './host.ts'
import { deviceIn, type Edit, Template } from './template.ts'

export const PASSWORD = 'k3pt'

/** A network for these guests, with a port group for each NIC that one may come to have. */
export function uplinkXml(name: string): string {
  const groups = Array.from({ length: 64 }, (_, number) => `<portgroup name='g${number}'/>`)
  return `<network><name>${name}</name>${groups.join('')}</network>`
}

const BOARDS = {
  q35: "<os><type arch='x86_64' machine='q35'>hvm</type></os>",
  efi: "<os firmware='efi'><type arch='x86_64' machine='q35'>hvm</type></os>",
  pc: "<os><type arch='x86_64' machine='pc'>hvm</type></os>",
  arm: "<os firmware='efi'><type arch='aarch64' machine='virt'>hvm</type></os><cpu><model>cortex-a57</model></cpu>",
}

/** What tells a borrowed disk or NIC from all others, as a dump prints it. */
function markIn(device: XmlElement): string | undefined {
  const [part, attribute] = device.name === 'disk' ? ['target', 'dev'] : ['mac', 'address']
  const child = childElements(device).find(({ name }) => name === part)
  const value = child && findAttribute(child, attribute)?.value
  return value && /^[a-z\d:]+$/.test(value) ? `<${part} ${attribute}='${value}'` : undefined
}

/** A guest as people write one, with no UUID, few MACs and no addresses, and the edits that they make to it. */
export class GuestTemplate extends Template {
  readonly #name: string
  readonly #network: string
  readonly #board: keyof typeof BOARDS | 'borrowed'
  readonly #sections = new Map<string, string>()

  #startTag = "<domain type='qemu'>"
  /** The devices of a borrowed guest that no edit touches. */
  #fixed = ''

  /** With `borrowed`, it starts as that guest, whatever its board and devices. */
  constructor(name: string, network: string, random: Random, borrowed?: string) {
    super(random)
    this.#name = name
    this.#network = network
    this.#board = borrowed ? 'borrowed' : this.oneOf('q35', 'q35', 'efi', 'pc', 'pc', 'arm')
    if (this.#board === 'borrowed') this.#borrow(borrowed ?? '')
    else this.#invent(BOARDS[this.#board])
  }

  #borrow(xml: string): void {
    const { root, text } = parseXml(xml)
    if (!root) throw new Error(`not XML: ${xml}`)
    const textOf = ({ start, end }: XmlElement): string => text.slice(start, end)
    this.#startTag = text.slice(root.start, root.contentStart)
    for (const section of childElements(root)) {
      const key = section.name === 'currentMemory' ? 'memory' : section.name
      if (key !== 'name' && key !== 'devices')
        this.#sections.set(key, (this.#sections.get(key) ?? '') + textOf(section))
      for (const device of key === 'devices' ? childElements(section) : []) {
        const mark = markIn(device)
        if (mark) this.parts.set(mark, textOf(device))
        else this.#fixed += textOf(device)
      }
    }
  }

  #invent(os: string): void {
    const { random } = this
    this.#sections.set('os', `${os}<features><acpi/></features>`)
    this.#setMemory(128)
    this.#setVcpus(4)
    if (this.#board !== 'arm' && random.chance(0.5)) this.#sections.set('genid', '<genid/>')
    const ports = this.#board === 'pc' ? 0 : this.oneOf(0, 0, 3, 12)
    const fixed = [
      "<controller type='scsi' model='virtio-scsi'/>",
      "<controller type='usb' model='qemu-xhci'/>".repeat(this.#board === 'arm' ? 1 : random.below(2)),
      ports > 0 ? "<controller type='pci' model='pcie-root'/>" : '',
      "<controller type='pci' model='pcie-root-port'/>".repeat(ports),
      "<console type='null'/><memballoon model='virtio'/>",
    ]
    this.parts.set('<console ', fixed.join(''))
    if (random.chance(0.5)) {
      const display = `<graphics type='vnc' passwd='${PASSWORD}'><listen type='socket'/></graphics>`
      this.parts.set('<graphics ', `${display}<video><model type='virtio'/></video>`)
    }
    for (const add of [
      this.#addDisk,
      this.#addDisk,
      this.#addNic,
      this.#addNic,
      this.#addDrive,
      this.#addChannel,
    ])
      add.call(this)
  }

  get xml(): string {
    return `${this.#startTag}
  <name>${this.#name}</name>
  ${[...this.#sections.values()].join('\n  ')}
  <devices>${this.#fixed}
    ${[...this.parts.values()].join('\n    ')}
  </devices>
</domain>
`
  }

  protected get edits(): (() => Edit | undefined)[] {
    const hasTopology = /<(numa|topology|vcpus|maxMemory)\b/.test(this.xml)
    return [
      () => this.#addDisk(),
      () => this.#addDisk(),
      () => this.#addNic(),
      () => this.#addChannel(),
      () => this.#addDrive(),
      () => this.#addSmallDevice(),
      () => this.remove('a disk', /^<disk/),
      () => this.remove('a NIC', /^<interface/),
      () => this.remove('a small device', /^<(rng|input|channel|sound)/),
      () => this.#changeMedium(),
      () => this.#toggleLink(),
      () => this.#changeDisk(),
      () => this.#changeNic(),
      () => (hasTopology ? undefined : this.#setVcpus(this.oneOf(4, 4, 4, 6))),
      () => (hasTopology ? undefined : this.#setMemory(this.oneOf(128, 128, 128, 192))),
      () => {
        this.#sections.set('title', `<title>It's "$(${this.next()})" &amp; \`more\`</title>`)
        return { name: 'set the title' }
      },
    ]
  }

  #freeTarget(bus: string): string {
    const names = [...'abcdefghijklmnopqrstuvwxyz'].map(
      (letter) => `${bus === 'virtio' ? 'vd' : 'sd'}${letter}`,
    )
    return `<target dev='${names.find((name) => !RegExp(`dev=.${name}`).test(this.xml))}' bus='${bus}'/>`
  }

  #addDisk(): Edit {
    const [number, bus] = [this.next(), this.oneOf('virtio', 'virtio', 'scsi', 'scsi', 'usb')]
    const [mark, file] = [`<serial>d${number}</serial>`, newImage(`${this.#name}-${number}.img`)]
    const disk = `<disk type='file' device='disk'><driver name='qemu' type='raw'/><source file='${file}'/>`
    return this.add(`a ${bus} disk`, mark, `${disk}${this.#freeTarget(bus)}${mark}</disk>`)
  }

  #addDrive(): Edit {
    const mark = `<serial>c${this.next()}</serial>`
    const bus = this.oneOf('scsi', this.#board === 'arm' ? 'scsi' : 'sata')
    return this.add(
      'a CD drive',
      mark,
      `<disk type='file' device='cdrom'>${this.#freeTarget(bus)}${mark}</disk>`,
    )
  }

  #addNic(): Edit {
    const number = this.next()
    const mac = this.random.chance(0.3) ? `<mac address='52:54:00:aa:00:${(number + 16).toString(16)}'/>` : ''
    const [mark, model] = [`portgroup='g${number}'`, this.oneOf('virtio', 'virtio', 'e1000', 'e1000e')]
    const source = `<source network='${this.#network}' ${mark}/>`
    return this.add(
      `an ${model} NIC`,
      mark,
      `<interface type='network'>${mac}${source}<model type='${model}'/></interface>`,
    )
  }

  #addChannel(): Edit {
    const mark = `name='org.example.${this.next()}'`
    return this.add('a channel', mark, `<channel type='unix'><target type='virtio' ${mark}/></channel>`)
  }

  #addSmallDevice(): Edit {
    const number = this.next()
    const [rate, alias] = [`<rate bytes='${number}'/>`, `<alias name='ua-${number}'/>`]
    return this.oneOf(
      () =>
        this.add(
          'an RNG',
          rate,
          `<rng model='virtio'>${rate}<backend model='random'>/dev/urandom</backend></rng>`,
        ),
      () => this.add('a USB tablet', alias, `<input type='tablet' bus='usb'>${alias}</input>`),
      () => this.add('a virtio keyboard', alias, `<input type='keyboard' bus='virtio'>${alias}</input>`),
      () => this.add('a sound card', alias, `<sound model='ich6'>${alias}</sound>`),
    )()
  }

  #changeMedium(): Edit | undefined {
    const file = this.random.chance(0.7) ? newImage(`${this.#name}-${this.next()}.iso`) : undefined
    const source = file ? `<source file='${file}'/>` : ''
    const mark = this.rewrite(/'cdrom'/, (xml) => xml.replace(/(<source [^>]*>)?<target/, `${source}<target`))
    if (!mark) return undefined
    return {
      name: 'change a medium',
      shows: (live) => /source file='([^']*)'/.exec(deviceIn(live, mark) ?? '')?.[1] === file,
    }
  }

  #toggleLink(): Edit | undefined {
    const down = "<link state='down'/>"
    const mark = this.rewrite(/^<interface(?!.*<link state=")/s, (xml) =>
      xml.includes(down) ? xml.replace(down, '') : xml.replace('</interface', `${down}$&`),
    )
    if (!mark) return undefined
    return {
      name: 'toggle a link',
      shows: (live) => deviceIn(live, mark)?.includes(down) === this.parts.get(mark)?.includes(down),
    }
  }

  #changeDisk(): Edit | undefined {
    if (this.random.chance(0.5)) {
      const cache = ` cache='${this.oneOf('writeback', 'writethrough', 'unsafe')}'`
      const mark = this.rewrite(/device='disk'/, (xml) => xml.replace(/(type='raw')[^/]*/, `$1${cache}`))
      return mark ? { name: "change a disk's cache" } : undefined
    }
    const target = this.#freeTarget(this.oneOf('virtio', 'scsi'))
    const mark = this.rewrite(/device='disk'/, (xml) => xml.replace(/<target [^>]*>/, target))
    return mark ? { name: 'give a disk another target', moves: mark } : undefined
  }

  #changeNic(): Edit | undefined {
    const model = this.oneOf('virtio', 'e1000', 'e1000e')
    const mark = this.rewrite(/^<interface/, (xml) =>
      xml.replace(/<model [^>]*>/, `<model type='${model}'/>`),
    )
    return mark ? { name: "change a NIC's model" } : undefined
  }

  #setVcpus(most: number): Edit {
    const current = 1 + this.random.below(3)
    this.#sections.set(
      'vcpu',
      this.#board === 'arm' ? `<vcpu>${current}</vcpu>` : `<vcpu current='${current}'>${most}</vcpu>`,
    )
    return { name: 'set the vCPUs', shows: (live) => live.includes(`current='${current}'>`) }
  }

  #setMemory(most: number): Edit {
    const current = this.oneOf(
      '',
      '<currentMemory unit="MiB">64</currentMemory>',
      '<currentMemory unit="MiB">96</currentMemory>',
    )
    this.#sections.set('memory', `<memory unit='MiB'>${most}</memory>${current}`)
    return { name: 'set the memory' }
  }
}
