import { known } from './lists.ts'
import type { Firmware } from './profile.ts'

interface FlashFile {
  filename?: string
  format?: string
}

/** A firmware descriptor, as QEMU's docs/interop/firmware.json defines it. */
interface Descriptor {
  'interface-types'?: string[]
  mapping?: {
    device?: string
    mode?: string
    filename?: string
    executable?: FlashFile
    'nvram-template'?: FlashFile
    'uefi-vars'?: { template?: string }
  }
  targets?: { architecture?: string; machines?: string[] }[]
  features?: string[]
}

/** QEMU's names for the architectures that libvirt names otherwise. */
const ARCH_NAMES = new Map([
  ['i386', 'i686'],
  ['arm', 'armv7l'],
])

/**
 * Throws if the text is not JSON. Fields that a descriptor lacks are left out, and reported when the profile is
 * checked.
 */
export function readDescriptor(name: string, json: string): Firmware {
  const { mapping, targets, features, 'interface-types': interfaces }: Descriptor = JSON.parse(json)
  return known({
    name,
    interfaces,
    device: mapping?.device,
    mode: mapping?.device === 'flash' ? (mapping.mode ?? 'split') : undefined,
    loader: mapping?.executable?.filename ?? mapping?.filename,
    format: mapping?.executable?.format,
    nvramTemplate: mapping?.['nvram-template']?.filename,
    nvramFormat: mapping?.['nvram-template']?.format,
    varstoreTemplate: mapping?.['uefi-vars']?.template,
    targets: targets?.map(({ architecture = '', machines }) => ({
      arch: ARCH_NAMES.get(architecture) ?? architecture,
      machines,
    })),
    features,
  }) as Firmware
}
