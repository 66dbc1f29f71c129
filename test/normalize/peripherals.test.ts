import { describe, expect, it } from 'vitest'
import { diff, lint, normalize } from '../../index.ts'

// The expected values are what libvirt 7.0.0, 9.0.0, 11.3.0 and 12.8.0 gave.

const guest = (devices, type = "arch='x86_64' machine='pc'", root = '') =>
  `<domain type='qemu' xmlns:qemu='http://libvirt.org/schemas/domain/qemu/1.0'${root}>
  <name>g</name><memory unit='GiB'>1</memory><os><type ${type}>hvm</type></os>
  <devices>${devices}</devices>
</domain>`
const defined = (xml, options) => normalize(xml, { inactive: true, ...options }).xml
const targets = (xml) =>
  [...xml.matchAll(/<target type='([\w-]+)' port='(\d+)'/g)].map(([, type, port]) => `${type} ${port}`)
const codes = (xml, options) => lint(xml, options).diagnostics.map(({ code }) => code)
const serial = (target) => `<serial type='null'><target ${target}/></serial>`

describe('serial ports and consoles', () => {
  it.each([
    ['7.0.0', ['isa-serial 2', 'pci-serial 3', 'isa-serial 4', 'serial 2']],
    ['9.0.0', ['isa-serial 2', 'pci-serial 3', 'isa-serial 0', 'serial 2']],
  ])('numbers serial ports as %s does', (libvirt, expected) => {
    const ports = ["type='isa-serial' port='2'", "type='pci-serial'", "type='isa-serial'"].map(serial)
    expect(targets(defined(guest(ports.join('')), { libvirt }))).toEqual(expected)
  })

  it.each([
    ['debian-12', 'virtio 0'],
    ['debian-13', 'virtio 1'],
  ])('numbers a virtio console as %s does, and finds no drift in that', (host, expected) => {
    const xml = guest("<serial type='null'/><console type='null'><target type='virtio' port='0'/></console>")
    expect(targets(defined(xml, { host }))).toEqual(['isa-serial 0', 'serial 0', expected])
    expect(diff(xml, defined(xml, { host }), { host }).equal).toBe(true)
  })

  it('makes a bare console a pty', () => {
    expect(defined(guest('<console/>'))).toMatch(/<serial type='pty'>.*<console type='pty'>/s)
  })

  it('reports, and does not check, the connection of a console that stands for a serial port', () => {
    const xml = guest("<serial type='pty'/><console type='dev'/>")
    expect(defined(xml)).toContain("<console type='pty'>")
    expect(codes(xml)).toEqual(['dropped-setting'])
  })

  it('counts the TCP port of a serial port once, although its console repeats it', () => {
    const source = "<source mode='bind' host='127.0.0.1' service='4555'/>"
    expect(
      codes(guest(`<serial type='tcp'>${source}</serial><console type='tcp'>${source}</console>`)),
    ).toEqual([])
  })
})

describe('sockets that libvirt takes for its own', () => {
  it.each([
    ['/var/lib/libvirt/qemu/channel/target/domain-1-g/a', false, false],
    ['/run/libvirt/qemu/channel/1-g/a', true, false],
    ['/run/libvirt/qemu/channel/1-g/b', true, true],
    ['/var/lib/libvirt/qemu/channel/target/g.b', false, true],
    ['/x/domain-g/a', false, true],
    ['/var/lib/libvirt/qemu/g.a', true, true],
  ])("keeps the channel's %s on 9.0.0: %s; on 12.8.0: %s", (path, byOld, byNew) => {
    const xml = guest(
      `<channel type='unix'><source mode='bind' path='${path}'/><target type='virtio' name='a'/></channel>`,
    )
    const hosts = ['debian-12', 'debian-14', undefined]
    expect(hosts.map((host) => defined(xml, { host }).includes(path))).toEqual([byOld, byNew, true])
  })

  const vnc = (socket) =>
    `<graphics type='vnc'><listen type='socket'${socket && ` socket='${socket}'`}/></graphics>`

  it('warns that VNC goes back to TCP', () => {
    const xml = guest(vnc('/var/lib/libvirt/qemu/a.sock'))
    expect(defined(xml, { host: 'debian-13' })).toContain("<graphics type='vnc' port='-1' autoport='yes'>")
    expect(codes(xml, { host: 'debian-13' })).toContain('dropped-setting')
  })

  it("finds no drift in a running guest's VNC socket", () => {
    const live = guest(vnc('/var/lib/libvirt/qemu/domain-3-g/vnc.sock'), undefined, " id='3'")
    expect(diff(guest(vnc('')), live, { host: 'debian-13' }).equal).toBe(true)
  })
})

describe('video', () => {
  it('rounds video memory up without a warning', () => {
    const xml = guest("<video><model type='cirrus' vram='9216'/></video>")
    expect(defined(xml)).toContain("vram='16384'")
    expect(codes(xml)).toEqual([])
  })

  it.each([
    ["arch='x86_64' machine='q35'", 'virtio-vga'],
    ["arch='riscv64' machine='virt'", 'virtio-vga'],
    ["arch='aarch64' machine='virt'", 'virtio-gpu'],
  ])('names the virtio device for %s', (type, device) => {
    expect(defined(guest("<video><model type='virtio'/></video>", type))).toContain(`device='${device}'`)
  })

  it('lets a raw argument provide the OpenGL that 3D needs', () => {
    const xml = guest("<video><model type='virtio'><acceleration accel3d='yes'/></model></video>")
    const raw =
      "<qemu:commandline><qemu:arg value='-display'/><qemu:arg value='gtk,gl=on'/></qemu:commandline>"
    expect(codes(xml)).toEqual(['fails-to-start'])
    expect(codes(xml.replace('</domain>', `${raw}</domain>`))).not.toContain('fails-to-start')
  })

  it('offers a card that the host has', () => {
    const xml = guest("<video><model type='vmvga'/></video>", "arch='aarch64' machine='virt'")
    expect(codes(xml, { host: 'debian-12' })).toEqual([])
    expect(lint(xml, { host: 'debian-13' }).diagnostics).toMatchObject([
      { code: 'unsupported-by-host', fix: { title: "use 'virtio'" } },
    ])
  })
})

it.each([
  ['9.0.0', 1],
  ['12.8.0', 2],
])('gives a mouse without a bus as many PS/2 mice as %s does', (libvirt, count) => {
  expect(defined(guest("<input type='mouse'/>"), { libvirt }).match(/type='mouse' bus='ps2'/g)).toHaveLength(
    count,
  )
})

it('puts an input of an s390 guest on the virtio bus', () => {
  const xml = guest("<input type='tablet'/>", "arch='s390x' machine='s390-ccw-virtio'")
  expect(defined(xml)).toContain("<input type='tablet' bus='virtio'>")
})

it('keeps a long VNC password out of its message', () => {
  const { diagnostics } = lint(guest("<graphics type='vnc' passwd='correct horse'/>"))
  expect(diagnostics).toHaveLength(1)
  expect(diagnostics[0].message).not.toContain('horse')
})
