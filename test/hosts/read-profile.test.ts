import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv } from 'ajv'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { profileFault } from '../../hosts/check-profile.ts'
import { resolveHost } from '../../hosts/host.ts'
import { printProfile } from '../../hosts/print-profile.ts'
import { profileSchema } from '../../hosts/profile-schema.ts'
import { readProfile } from '../../hosts/read-profile.ts'
import { lint, VirXmlError } from '../../index.ts'
import { projectFolder } from '../support/cli.ts'
import { errorOf, guest, savedForms } from '../support/documents.ts'
import { fuzz, fuzzOptions } from '../support/fuzz.ts'
import { savedCapabilities, savedDomainCapabilities } from '../support/hosts.ts'

const both = savedCapabilities + savedDomainCapabilities
const whole = {
  ...readProfile(both, 'kvm1.xml'),
  firmware: resolveHost('debian-11').firmware,
  networks: ['café'],
}
const json = printProfile(whole)

it('reads saved capabilities, and leaves the UUID out', () => {
  expect(readProfile(savedCapabilities, 'hosts/kvm1.xml')).toEqual({
    formatVersion: 1,
    name: 'kvm1',
    arch: 'x86_64',
    cpus: [0, 1, 2, 3],
    numaNodes: [0, 1],
    pageSizesKiB: [4, 2048],
    architectures: {
      x86_64: {
        emulator: '/usr/libexec/qemu-kvm',
        domainTypes: ['kvm', 'qemu'],
        defaultMachine: 'pc-i440fx-rhel7.6.0',
        aliases: { pc: 'pc-i440fx-rhel7.6.0', q35: 'pc-q35-rhel10.0.0' },
        machines: [
          { names: ['pc-i440fx-rhel7.6.0'], maxCpus: 240, deprecated: true },
          { names: ['pc-q35-rhel9.2.0', 'pc-q35-rhel9.4.0'], maxCpus: 710 },
          { names: ['pc-q35-rhel10.0.0'], maxCpus: 4096 },
        ],
      },
    },
  })
})

it('takes saved domcapabilities to speak of one family of machine types only', () => {
  const host = resolveHost(readProfile(savedDomainCapabilities, 'kvm1.xml'))
  expect(host.offers('devices/video/modelType', { machine: 'q35' })).toEqual(['vga', 'virtio'])
  expect(host.supports('devices/crypto', { machine: 'q35' })).toBe(false)
  expect(host.architecture().machine('pc-q35-rhel9.4.0').maxCpus).toBe(710)
  expect(host.offers('devices/video/modelType', { machine: 'pc' })).toBeUndefined()
  expect([host.architectures, host.architecture().machines]).toEqual([undefined, undefined])
})

it('reads both answers from one file', () => {
  const host = resolveHost(whole)
  expect(host.architecture().machines.size).toBe(4)
  expect(host.hasCpuModel('EPYC')).toBe(true)
})

it('reads what it prints, however the file was saved', () => {
  const forms = [json, `\uFEFF${json}`, `// kvm1\n${json}`, json.replaceAll('\n', '\r\n')].map((text) =>
    Buffer.from(text),
  )
  for (const bytes of [...forms, Buffer.from(`\uFEFF${json}`, 'utf16le')])
    expect(readProfile(bytes, 'other.json')).toEqual(whole)
  for (const bytes of Object.values(savedForms(`${both}<!-- é -->`)))
    expect(readProfile(bytes, 'kvm1.xml')).toEqual(readProfile(both, 'kvm1.xml'))
})

it.each(
  [
    ['', 'h:1:1: it is empty'],
    ['{\n"formatVersion": 1\n"cpus": []}', 'h:3:1: this is not JSON: comma expected'],
    ['{"name": "a"}', "h:1:1: it is no object with a 'formatVersion'"],
    [
      '{"formatVersion": 2, "later": 1}',
      "h:1:19: 'formatVersion' is 2, but this virxml reads 1; upgrade virxml",
    ],
    [
      '{"formatVersion": 1,\n"netwroks": []}',
      "h:2:13: 'netwroks' is no field of a profile; did you mean 'networks'?",
    ],
    ['{"formatVersion": 1, "cpus": [0, "1"]}', "h:1:34: 'cpus[1]' must be a whole number"],
    ['{"formatVersion": 1, "libvirt": "nine"}', "'libvirt' must be a version such as 9.0.0, not 'nine'"],
    [
      '{"formatVersion": 1, "architectures": {"ppc": {"machines": [{}]}}}',
      "'architectures.ppc.machines[0]' lacks 'names'",
    ],
    ['['.repeat(100_000), 'nested too deeply'],
    [' '.repeat(11 * 2 ** 20), 'larger than 10 MiB'],
    [Buffer.from('{"name": "é"}', 'latin1'), 'h:1:11: the bytes here are not valid UTF-8'],
    [guest(), "h:1:1: <domain> is not the output of 'virsh capabilities' or 'virsh domcapabilities'"],
    ['<capabilities>\n<host>\n</capabilities>', /^h:2:\d+: .*<host>/],
    [savedCapabilities.repeat(2), 'a second <capabilities>'],
    ['<domainCapabilities/>', 'must name its <arch> and <machine>'],
  ].map(([input, message]) => [message, input]),
)('refuses a bad file: %s', (message, input) => {
  expect(errorOf(() => readProfile(input, 'h')).message).toMatch(message)
})

it('checks a profile that the library is given', () => {
  expect(errorOf(() => lint(guest(), { host: { formatVersion: 1, pools: 'default' } }))).toMatchObject({
    code: 'invalid-option',
    message: "the host profile cannot be used: 'pools' must be a list",
  })
})

it('ships the schema that it checks by', () => {
  expect(JSON.parse(readFileSync(join(projectFolder, 'host.schema.json'), 'utf8'))).toEqual(profileSchema)
})

const pathsIn = (value) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
    : []

it(
  'agrees with a JSON Schema validator on altered profiles, and can use those that it takes',
  fuzzOptions,
  () => {
    const isValid = new Ajv().compile(profileSchema)
    const replacement = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(undefined, -1, 0.5, 2 ** 53, '', '*', '__proto__', [], {}),
    )
    const input = guest("<video><model type='qxl'/></video>").replace('<os>', "<os firmware='efi'>")
    fuzz(
      fc.property(fc.constantFrom(...pathsIn(whole)), replacement, (path, value) => {
        const altered = JSON.parse(json)
        path.slice(0, -1).reduce((parent, key) => parent[key], altered)[path.at(-1)] = value
        const host = JSON.parse(JSON.stringify(altered))
        expect(profileFault(host) === undefined).toBe(isValid(host))
        if (isValid(host)) expect(lint(input, { host }).type).toBe('domain')
      }),
      300,
    )
  },
)

it('reads any damaged file, or says where it is wrong', fuzzOptions, () => {
  const splice = fc.tuple(
    fc.nat(),
    fc.nat(40),
    fc.oneof(fc.string(), fc.constantFrom('<', '"', '{', ']', '</saved>', '<!--', "='x'")),
  )
  fuzz(
    fc.property(
      fc.constantFrom(json, both),
      fc.array(splice, { minLength: 1, maxLength: 3 }),
      (text, splices) => {
        const damaged = splices.reduce(
          (old, [at, cut, added]) =>
            old.slice(0, at % old.length) + added + old.slice((at % old.length) + cut),
          text,
        )
        let outcome = ''
        try {
          outcome = profileFault(readProfile(damaged, 'h'))?.message ?? 'read'
        } catch (error) {
          if (!(error instanceof VirXmlError)) throw error
          outcome = error.message
        }
        expect(outcome).toMatch(/^(read$|h:\d+:\d+: \S)/)
      },
    ),
    500,
  )
})
