import type { Random } from '../generator/random.ts'
import { type Edit, Template } from './template.ts'

/** A network with no UUID, bridge or MAC, and the edits that people make to it. */
export class NetworkTemplate extends Template {
  readonly #name: string
  readonly #subnet: string
  #domain = ''

  constructor(name: string, subnet: string, random: Random) {
    super(random)
    this.#name = name
    this.#subnet = subnet
    this.#addLease()
    this.#addLease()
  }

  get xml(): string {
    const listed = (pattern: RegExp): string =>
      [...this.parts.values()].filter((xml) => pattern.test(xml)).join('')
    const dns = listed(/^<(host ip|txt|srv)/)
    return `<network>
  <name>${this.#name}</name>${this.#domain}${dns && `<dns>${dns}</dns>`}${listed(/^<portgroup/)}
  <ip address='${this.#subnet}.1' prefix='24'>
    <dhcp><range start='${this.#subnet}.250' end='${this.#subnet}.254'/>${listed(/^<(host mac|range)/)}</dhcp>
  </ip>
</network>
`
  }

  protected get edits(): (() => Edit | undefined)[] {
    const added = (name: string, mark: string, xml: (mark: string) => string): Edit =>
      this.add(name, mark, xml(mark))
    return [
      () => this.#addLease(),
      () => this.remove('an entry', /./),
      () => this.remove('an entry', /./),
      () => {
        const address = `ip='${this.#address()}'`
        const mark = this.rewrite(/^<host/, (xml) => xml.replace(/ip='[^']*'/, address))
        return mark ? { name: "change a host's address", shows: (live) => live.includes(address) } : undefined
      },
      () =>
        added(
          'a DNS host',
          `<hostname>h${this.next()}</hostname>`,
          (mark) => `<host ip='${this.#address()}'>${mark}</host>`,
        ),
      () => added('a TXT record', `name='t${this.next()}'`, (mark) => `<txt ${mark} value='v=$(x)'/>`),
      () =>
        added(
          'an SRV record',
          `service='s${this.next()}'`,
          (mark) => `<srv ${mark} protocol='tcp' target='h' port='1'/>`,
        ),
      () => added('a port group', `name='p${this.next()}'`, (mark) => `<portgroup ${mark}/>`),
      () => {
        const address = this.#address()
        return added('a range', `start='${address}'`, (mark) => `<range ${mark} end='${address}'/>`)
      },
      () => {
        this.#domain = `<domain name='d${this.next()}.test'/>`
        return { name: 'set the domain' }
      },
    ]
  }

  #address(): string {
    return `${this.#subnet}.${this.next() + 1}`
  }

  #addLease(): Edit {
    const mark = `mac='52:54:00:bb:00:${(this.next() + 16).toString(16)}'`
    return this.add('a DHCP host', mark, `<host ${mark} name='n${this.next()}' ip='${this.#address()}'/>`)
  }
}
