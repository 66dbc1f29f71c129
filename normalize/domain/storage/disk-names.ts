import type { ValueAlong } from '../../places.ts'

export type DiskBus = ValueAlong<'domain/devices/disk', 'target/@bus'>

export interface DiskName {
  /** 0 for sda, 26 for sdaa; for NVMe, the namespace counted from 0. */
  readonly index: number
  readonly controller?: number
}

export function parseDiskName(name = ''): DiskName | undefined {
  const letters = /^(?:[fhsv]d|xvd|ubd)([a-z]{1,6})\d*$/.exec(name)?.[1]
  if (letters) {
    let number = 0
    for (let at = 0; at < letters.length; at++) number = number * 26 + letters.charCodeAt(at) - 96
    return { index: number - 1 }
  }
  const [, controller, namespace] = /^nvme(\d{1,9})n([1-9]\d{0,8})(?:p\d+)?$/.exec(name) ?? []
  return controller ? { controller: Number(controller), index: Number(namespace) - 1 } : undefined
}

const BUS_BY_PREFIX = Object.entries<DiskBus>({
  vd: 'virtio',
  sd: 'scsi',
  hd: 'ide',
  xvd: 'xen',
  ubd: 'uml',
  nvme: 'nvme',
})

export function busNamedBy(name: string): DiskBus | undefined {
  return BUS_BY_PREFIX.find(([prefix]) => name.startsWith(prefix))?.[1]
}
