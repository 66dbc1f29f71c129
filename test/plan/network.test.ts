import { expect, it } from 'vitest'
import { plan } from '../../index.ts'
import { example } from '../support/documents.ts'
import { callsOf, defined, effectsOf, UUID } from '../support/plans.ts'

const lab = example('lab.xml')
const stored = defined(lab)
  .replace(/ *<bridge.*\n/, '')
  .replace('<ip ', "<bridge name='virbr4' stp='on' delay='0'/><mac address='52:54:00:00:00:09'/><ip ")
const planned = (template) => plan(template, stored, { live: stored })
const updatesOf = ({ commands }) =>
  commands
    .filter(({ argv }) => argv[1] === 'net-update')
    .map(({ argv, stdin }) => `${argv[3]} ${argv[4]} ${stdin.trim()}`)

it('keeps the UUID, the bridge and its MAC', () => {
  const { xml } = planned(lab.replace("'nat'", "'route'"))
  for (const text of [UUID, "name='virbr4'", '52:54:00:00:00:09']) expect(xml).toContain(text)
})

it("does not take its own bridge to a network on the host's", () => {
  const { xml } = planned("<network><name>lab</name><forward mode='bridge'/><bridge name='br0'/></network>")
  expect(xml).not.toMatch(/virbr4|<mac|stp/)
})

it('deletes before it adds, so that hosts can swap addresses', () => {
  const result = planned(lab.replace(".10'", ".x'").replace(".11'", ".10'").replace(".x'", ".11'"))
  expect(result.changes.map(({ effect }) => effect)).toEqual(['now', 'now'])
  expect(updatesOf(result).map((update) => update.split(' ')[0])).toEqual(
    ['delete', 'delete', 'add-last', 'add-last'].map((verb) => `--command=${verb}`),
  )
})

it('adds the first DNS entry now, but not a forwarder', () => {
  const withDns = (content) => planned(lab.replace('<ip ', `<dns>${content}</dns><ip `))
  expect(effectsOf(withDns("<txt name='a' value='b'/>"))).toEqual(['now /network/dns'])
  expect(updatesOf(withDns("<txt name='a' value='b'/>"))).toEqual([
    "--command=add-last --section=dns-txt <txt name='a' value='b'/>",
  ])
  expect(effectsOf(withDns("<forwarder addr='192.0.2.1'/>"))).toEqual(['next-start /network/dns'])
})

it('leaves the hosts of a subnet that changes to the next start', () => {
  const result = planned(lab.replace("prefix='24'", "prefix='23'").replace('50.11', '51.11'))
  expect(result.changes.map(({ effect }) => effect)).toEqual(['next-start', 'next-start'])
  expect(callsOf(result)).toEqual(['net-dumpxml', 'net-define'])
})

it('deletes a DNS host by its address alone, since its name may have another', () => {
  const withHosts = (xml, ...addresses) =>
    xml.replace(
      '<ip ',
      `<dns>${addresses.map((ip) => `<host ip='${ip}'><hostname>a</hostname></host>`).join('')}</dns><ip `,
    )
  const before = withHosts(stored, '192.0.2.1', '2001:db8::1')
  expect(updatesOf(plan(withHosts(lab, '2001:db8::1'), before, { live: before }))).toEqual([
    "--command=delete --section=dns-host <host ip='192.0.2.1'/>",
  ])
})

it('leaves a second MAC for one address to the next start', () => {
  const result = planned(lab.replace('</dhcp>', "<host mac='52:54:00:00:00:77' ip='192.168.50.10'/></dhcp>"))
  expect(result.changes).toMatchObject([{ effect: 'next-start', reason: expect.stringContaining('share') }])
  expect(updatesOf(result)).toEqual([])
})
