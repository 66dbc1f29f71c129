import lab from '../examples/lab.xml'
import typo from '../examples/typo.xml'
import web from '../examples/web.xml'
import webOnHost from '../examples/web-on-host.xml'
import { normalize } from '../normalize/normalize.ts'
import type { Work } from './work.ts'

export interface Example {
  readonly name: string
  readonly work: Work
  /** The tab that it is meant for. */
  readonly tab?: string
}

/** What libvirt would hold after someone changed one value on the host. */
function drifted(xml: string, from: string, to: string): string {
  return normalize(xml.replace(from, to)).xml
}

const JINJA = `<domain type='kvm'>
  <name>{{ name }}</name>
  <memory unit='MiB'>{{ memory | default(2048) }}</memory>
  <os>
    <type arch='x86_64' machine='q35'>hvm</type>
  </os>
  <devices>
    {% for disk in disks %}
    <disk type='file' device='disk'>
      <driver name='qemu' type='qcow2' discard='umap'/>
      <source file='{{ disk.path }}'/>
      <target dev='{{ disk.dev }}' bus='virtio'/>
    </disk>
    {% endfor %}
  </devices>
</domain>
`

const THIRD_DISK = `<disk type='file' device='disk'>
      <driver name='qemu' type='qcow2'/>
      <source file='/var/lib/libvirt/images/web-logs.qcow2'/>
      <target dev='vdc'/>
    </disk>
    `

export const samples: readonly Example[] = [
  {
    name: 'A guest with mistakes',
    work: {
      xml: typo,
      fragment: "<disk><target dev='vda'/></disk>",
      actual: drifted(typo, "network='lab'", "network='default'"),
    },
  },
  {
    name: 'A hand-written guest',
    work: { xml: web, fragment: "<disk><target dev='vdb'/></disk>", actual: webOnHost },
  },
  {
    name: 'A plan for a running guest',
    tab: 'plan',
    work: {
      xml: web
        .replace('<interface', `${THIRD_DISK}$&`)
        .replace('>4</memory>', '>8</memory>')
        .replace('>2</vcpu>', '>4</vcpu>')
        .replace("cache='none'", "cache='writeback'"),
      fragment: "<disk><target dev='vdc'/></disk>",
      actual: webOnHost.replace("type='kvm'", "$& id='7'"),
    },
  },
  { name: 'A Jinja template', work: { xml: JINJA } },
  {
    name: 'A network',
    work: { xml: lab, fragment: "<host name='web'/>", actual: drifted(lab, "name='web'", "name='www'") },
  },
]
