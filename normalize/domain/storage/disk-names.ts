export interface DiskName {
  /** 0 for sda, 26 for sdaa; for NVMe, the namespace counted from 0. */
  readonly index: number
  readonly controller?: number
}

export function parseDiskName(name: string | undefined): DiskName | undefined {
  const [, controller, namespace] = /^nvme(\d{1,9})n([1-9]\d{0,8})(?:p\d+)?$/.exec(name ?? '') ?? []
  if (controller) return { controller: Number(controller), index: Number(namespace) - 1 }
  const letters = /^(?:[fhsv]d|xvd|ubd)([a-z]{1,6})\d*$/.exec(name ?? '')?.[1]
  if (!letters) return undefined
  return { index: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 96, 0) - 1 }
}

const BUS_BY_PREFIX = Object.entries({
  hd: 'ide',
  sd: 'scsi',
  vd: 'virtio',
  xvd: 'xen',
  ubd: 'uml',
  nvme: 'nvme',
})

export function busNamedBy(name: string): string | undefined {
  return BUS_BY_PREFIX.find(([prefix]) => name.startsWith(prefix))?.[1]
}
