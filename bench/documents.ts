import { readFileSync } from 'node:fs'
import { type CorpusEntry, readCorpus } from '../tools/conformance/corpus.ts'

/** A small guest as people write one. */
export const typicalGuest: string = readFileSync(new URL('../examples/web.xml', import.meta.url), 'utf8')

/** The corpus's valid domains that are their authors' own, not derived templates. */
export function validDomains(): CorpusEntry[] {
  return readCorpus().filter(
    ({ type, path, verdicts }) =>
      type === 'domain' && verdicts.get('12.8.0') && !path.startsWith('templates/'),
  )
}

export function repeated(count: number, part: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => part(index)).join('')
}

export function guestWith(devices: string, sections = ''): string {
  return `<domain type='kvm'>
  <name>bench</name>
  <memory unit='GiB'>4</memory>
  <os>
    <type arch='x86_64' machine='q35'>hvm</type>
  </os>${sections}
  <devices>
${devices}  </devices>
</domain>
`
}

function driveLetters(index: number): string {
  return (index < 26 ? '' : driveLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26))
}

/** Five lines. */
export function scsiDisk(index: number, driver = "type='qcow2'"): string {
  return `    <disk type='file' device='disk'>
      <driver name='qemu' ${driver}/>
      <source file='/images/${index}.qcow2'/>
      <target dev='sd${driveLetters(index)}' bus='scsi'/>
    </disk>
`
}

/** Five lines. */
export function networkCard(index: number): string {
  const mac = index.toString(16).padStart(6, '0').replace(/../g, ':$&')
  return `    <interface type='network'>
      <mac address='52:54:00${mac}'/>
      <source network='default'/>
      <model type='virtio'/>
    </interface>
`
}
