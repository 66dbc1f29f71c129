import { describe, expect, it } from 'vitest'
import { lint, normalize } from '../../index.ts'

const guest = (
  content,
  { type = 'qemu', arch = 'x86_64', machine = 'q35', memory = 1048576, name = 'g' } = {},
) =>
  `<domain type='${type}'><name>${name}</name><memory>${memory}</memory><os><type arch='${arch}' machine='${machine}'>hvm</type></os>${content}</domain>`
const ARM = { arch: 'aarch64', machine: 'virt' }
const POWER = { arch: 'ppc64le', machine: 'pseries' }

const found = (xml, options) => lint(xml, options).diagnostics.filter(({ severity }) => severity !== 'info')
const errors = (xml, options) => found(xml, options).filter(({ severity }) => severity === 'error')
const model = (name, kind) => guest(`<cpu><model>${name}</model></cpu>`, kind)
const feature = (name) => guest(`<cpu mode='host-model'><feature policy='require' name='${name}'/></cpu>`)

describe('CPU names', () => {
  it.each([
    [model('Skylake-Clinet'), "did you mean 'Skylake-Client'"],
    [model('Skylake'), "did you mean 'Skylake-Client'"],
    [model('qemu46'), "did you mean 'qemu64'"],
    [model('host-passthrough'), "use <cpu mode='host-passthrough'>"],
    [model('power9', POWER), "did you mean 'POWER9'"],
    [model('Haswell', ARM), "no CPU model 'Haswell' for aarch64"],
    [feature('sse3'), "did you mean 'pni'"],
    [feature('topoex'), "did you mean 'topoext'"],
  ])('faults %s, with or without a host', (xml, advice) => {
    for (const options of [{}, { host: 'debian-13' }])
      expect(errors(xml, options)).toMatchObject([
        { code: 'unknown-model', message: expect.stringContaining(advice) },
      ])
  })

  it.each([
    model('EPYC-Venice'),
    model('Skylake-Client-v9'),
    model('cortex-a720', ARM),
    model('POWER12', POWER),
  ])('faults %s, which may only be new, on a host that lacks it and nowhere else', (xml) => {
    expect(errors(xml)).toEqual([])
    expect(errors(xml, { host: 'debian-14' })).toMatchObject([{ code: 'unknown-model' }])
  })

  it('takes a model that only the given host has', () => {
    const host = { formatVersion: 1, arch: 'x86_64', architectures: { x86_64: { cpuModels: ['Homemade'] } } }
    expect(errors(model('Homemade'), { host })).toEqual([])
    expect(errors(model('Homemade'))).toHaveLength(1)
  })

  it("takes 'host' on Arm under KVM only", () => {
    expect(errors(model('host', { ...ARM, type: 'kvm' }))).toEqual([])
    expect(errors(model('host', ARM))).toHaveLength(1)
  })
})

describe('memory', () => {
  const cells =
    "<vcpu>2</vcpu><cpu><numa><cell cpus='0' memory='262144'/><cell cpus='1' memory='262144'/></numa></cpu>"
  const changes = (xml) => found(xml).filter(({ code }) => code === 'changed-setting')

  it('reports once that the cells overrule the size', () => {
    expect(changes(guest(`<currentMemory>1048576</currentMemory>${cells}`))).toHaveLength(1)
  })

  it('does not report a sum that differs only by rounding', () => {
    expect(changes(guest(cells, { memory: 524000 }))).toEqual([])
  })

  it('names the size that fills whole huge pages', () => {
    const pages = "<memoryBacking><hugepages><page size='1' unit='GiB'/></hugepages></memoryBacking>"
    expect(errors(guest(pages, { type: 'kvm', memory: 512000 }))[0].message).toContain('make it 1 GiB')
    expect(errors(guest(pages, { type: 'kvm' }))).toEqual([])
  })

  it('refuses a DIMM on s390', () => {
    const dimm = "<devices><memory model='dimm'><target><size>262144</size></target></memory></devices>"
    const xml = guest(`<maxMemory slots='2' unit='GiB'>4</maxMemory>${dimm}`, {
      arch: 's390x',
      machine: 's390-ccw-virtio',
    })
    expect(errors(xml)).toMatchObject([{ message: expect.stringContaining("no 'dimm' memory for s390x") }])
  })

  it("adds a cell for hotplug, and rounds a pSeries guest's DIMM", () => {
    const dimm = "<devices><memory model='dimm'><target><size>200000</size></target></memory></devices>"
    const { xml } = normalize(guest(`<maxMemory slots='2' unit='GiB'>4</maxMemory>${dimm}`, POWER))
    expect(xml).toContain("<cell id='0' cpus='0' memory='848576' unit='KiB'/>")
    expect(xml).toMatch(/<size unit='KiB'>262144<\/size>\s+<node>0<\/node>/)
  })
})

describe('features', () => {
  it('leaves the GIC of a guest with many vCPUs to KVM', () => {
    expect(errors(guest('<vcpu>16</vcpu>', { ...ARM, type: 'kvm' }))).toEqual([])
    expect(errors(guest('<vcpu>16</vcpu>', ARM))).toHaveLength(1)
  })

  it('turns on SVE for a vector length', () => {
    const { xml } = normalize(guest("<cpu><model>max</model><feature name='sve256'/></cpu>", ARM))
    expect(xml).toContain("<feature policy='require' name='sve'/>")
  })

  it('prints an empty <hyperv> as each release does', () => {
    const xml = guest("<features><hyperv mode='passthrough'/></features>")
    expect(normalize(xml, { libvirt: '11.3.0' }).xml).toContain('</hyperv>')
    expect(normalize(xml, { libvirt: '12.8.0' }).xml).toContain("<hyperv mode='passthrough'/>")
  })
})

// These have no witness, since defining such a guest makes the QEMU driver empty its own state folder.
it.each(['.', '..'])("refuses a QEMU guest called '%s'", (name) => {
  expect(errors(guest('', { name }))).toMatchObject([{ code: 'invalid-value' }])
})
