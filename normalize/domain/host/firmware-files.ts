import type { Firmware } from '../../../hosts/profile.ts'
import { type ModelNode, TEXT } from '../../model.ts'
import { fillAt, valueAt } from '../../paths.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'
import { namesNvramFile, REWORKED } from './firmware-demands.ts'

type Os = ModelNode<'domain/os'>

const AS_DESCRIBED = "the host's description of this firmware says so"

/** The templates that libvirt knows by itself, for loaders that no descriptor names. */
export const BUILT_IN_TEMPLATES: ReadonlyMap<string, string> = new Map([
  ['/usr/share/OVMF/OVMF_CODE.fd', '/usr/share/OVMF/OVMF_VARS.fd'],
  ['/usr/share/OVMF/OVMF_CODE.secboot.fd', '/usr/share/OVMF/OVMF_VARS.fd'],
  ['/usr/share/AAVMF/AAVMF_CODE.fd', '/usr/share/AAVMF/AAVMF_VARS.fd'],
  ['/usr/share/AAVMF/AAVMF32_CODE.fd', '/usr/share/AAVMF/AAVMF32_VARS.fd'],
])

function formatOf(name: string | undefined): 'raw' | 'qcow2' {
  return name === 'qcow2' ? 'qcow2' : 'raw'
}

/** Writes the choice into the guest, which then keeps this firmware whatever is installed later. */
export function adoptFirmware(os: Os, firmware: Firmware): void {
  const has = (feature: string): boolean => firmware.features.includes(feature)
  // A remote NVRAM is not made from the template, so which keys it holds is unknown.
  const isRemote = valueAt(os, 'nvram/@type') === 'network'
  os.fill('firmware', firmware.interfaces.includes('uefi') ? 'efi' : 'bios')
  const wishes = os.ensure('firmware')
  for (const wish of isRemote ? wishes.all('feature') : [])
    if (wish.is('name', 'enrolled-keys')) wish.drop('a remote NVRAM holds its own keys')
  for (const name of isRemote ? (['secure-boot'] as const) : (['enrolled-keys', 'secure-boot'] as const)) {
    if (!wishes.all('feature').some((feature) => feature.is('name', name)))
      wishes.add('feature', { enabled: has(name) ? 'yes' : 'no', name })
  }
  const loader = os.ensure('loader').set(TEXT, firmware.loader, 'both paths lead to one file')
  loader
    .fill('type', firmware.device === 'flash' ? 'pflash' : 'rom')
    .set('format', formatOf(firmware.format), AS_DESCRIBED)
  if (firmware.device === 'flash') loader.fill('readonly', firmware.mode === 'combined' ? 'no' : 'yes')
  if (firmware.mode === 'stateless') loader.fill('stateless', 'yes')
  if (firmware.nvramTemplate !== undefined) {
    const [nvram, format] = [os.ensure('nvram'), formatOf(firmware.nvramFormat)]
    if (isRemote)
      for (const name of ['template', 'templateFormat'] as const)
        nvram.dropSetting(name, 'a remote NVRAM is not made from a template')
    else
      nvram.set('template', firmware.nvramTemplate, AS_DESCRIBED).set('templateFormat', format, AS_DESCRIBED)
  }
  if (firmware.varstoreTemplate !== undefined) fillAt(os, 'varstore/@template', firmware.varstoreTemplate)
  if (has('requires-smm')) {
    loader.fill('secure', 'yes')
    fillAt(guestOf(os), 'features/smm/@state', 'on')
  }
}

/** Files that no descriptor names are raw, unless the guest says otherwise. */
export function completeOwnFirmware(os: Os, target: Target): void {
  const loader = os.child('loader')
  if (!loader?.text || !target.isAtLeast('9.2.0')) return
  const isRomAsWritten = loader.is('type', 'rom') && loader.setting('type')?.source !== undefined
  if (isRomAsWritten && !target.isAtLeast(REWORKED)) return
  loader.fill('format', 'raw')
  const template = target.host?.firmware && BUILT_IN_TEMPLATES.get(loader.text)
  const isOtherwise = (
    path: 'nvram/@template' | 'nvram/@templateFormat',
    usual: string | undefined,
  ): boolean => target.isAtLeast(REWORKED) && (valueAt(os, path) ?? usual) !== usual
  if (
    template &&
    !isOtherwise('nvram/@template', template) &&
    !isOtherwise('nvram/@templateFormat', 'raw') &&
    loader.is('type', 'pflash') &&
    loader.is('format', 'raw') &&
    !loader.is('stateless', 'yes') &&
    !loader.is('readonly', 'no')
  ) {
    loader.fill('readonly', 'yes')
    os.ensure('nvram')
      .fill('template', template)
      .set('templateFormat', 'raw', "libvirt's own template is raw")
  }
  const nvram = os.child('nvram')
  if (nvram?.has('template') && target.isAtLeast(REWORKED))
    nvram.fill('templateFormat', formatOf(loader.get('format')))
}

/** Firmware that keeps variables needs a store for them, which libvirt names after the guest. */
export function nameVariableStore(os: Os, target: Target): void {
  const [loader, folder, name] = [os.child('loader'), target.host?.stateFolder, valueAt(guestOf(os), 'name')]
  const canName = folder !== undefined && name !== undefined
  if (canName && loader?.is('type', 'rom'))
    os.child('varstore')?.fill('path', `${folder}/varstore/${name}.json`)
  if (!loader?.is('type', 'pflash') || !loader.is('readonly', 'yes') || loader.is('stateless', 'yes')) return
  if (!canName && !os.child('nvram')) return
  const nvram = os.ensure('nvram')
  const format = (target.isAtLeast(REWORKED) && nvram.get('templateFormat')) || loader.get('format')
  if (format && !namesNvramFile(os) && !target.isAtLeast(REWORKED))
    nvram.set('format', format, "a store that libvirt names has the loader's format")
  if (format) nvram.fill('format', format)
  if (!canName || namesNvramFile(os)) return
  const path = `${folder}/nvram/${name}_VARS.${nvram.is('format', 'qcow2') ? 'qcow2' : 'fd'}`
  if (!nvram.has('type')) nvram.fill(TEXT, path)
  else if (target.isAtLeast('9.2.0'))
    nvram.set('type', 'file', 'a store that libvirt names is a file').ensure('source').set('file', path)
}
