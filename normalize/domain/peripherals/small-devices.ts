import { words } from '../../../schemas/notes.ts'
import {
  atMostOne,
  conflict,
  invalid,
  isPowerOfTwo,
  missing,
  refuseWhen,
  unique,
  where,
} from '../../legacy/checks.ts'
import { drop, each, inOrder, type Rule } from '../../legacy/rule.ts'
import { TEXT } from '../../model.ts'
import { nodesAt } from '../../paths.ts'
import { devicesOf } from '../guest.ts'
import { kibibytesAt } from '../machine/memory.ts'
import { readCharacterSource } from './character-source.ts'
import { refuseVirtioOptions } from './virtio.ts'

const audioIdsExist: Rule = (domain, context) => {
  const ids = new Set(devicesOf(domain, 'audio').map((audio) => audio.get('id')))
  for (const reference of nodesAt(domain, 'devices/*/audio')) {
    if (!ids.has(reference.get('id')) && !reference.parent?.is('type', 'dbus'))
      context.legacyRefuse('unknown-reference', 'the guest has no <audio> with this id', reference, 'id')
  }
}

const checkAudioStream: Rule = inOrder(
  conflict('@mixingEngine=no and @fixedSettings=yes', "'fixedSettings' needs the mixing engine"),
  conflict('@fixedSettings!=yes and settings', "<settings> needs fixedSettings='yes'"),
)

const IOMMU_SETTINGS = Object.entries({
  intel: 'intremap caching_mode eim iotlb aw_bits dma_translation',
  amd: 'intremap iotlb passthrough xtsup',
  virtio: 'aw_bits',
  smmuv3: 'pciBus accel cmdqv ats ril ssidsize oas',
})

const checkIommu: Rule = inOrder(
  conflict('driver/@intremap!=on and driver/@eim=on', "'eim' needs intremap='on'"),
  conflict('@model=smmuv3 and driver/granule', 'this model of IOMMU has no <granule>'),
  conflict(
    'driver/@accel!=on and driver/@cmdqv or driver/@ats or driver/@ril or driver/@ssidsize or driver/@oas',
    "this needs accel='on'",
  ),
  refuseWhen('invalid-address', '@model=intel|smmuv3 and address', 'this IOMMU has no address'),
  each('driver', (driver, context) => {
    const own = words(IOMMU_SETTINGS.find(([model]) => driver.parent?.is('model', model))?.[1])
    const stranger = driver.settings.find(({ name }) => !own.includes(name))?.name
    if (stranger)
      context.legacyRefuse(
        'conflicting-settings',
        `this model of IOMMU has no '${stranger}'`,
        driver,
        stranger,
      )
  }),
)

const checkSharedMemory: Rule = inOrder(
  conflict('!server and msi', '<msi> needs a <server>'),
  invalid(
    (shmem) => shmem.is('name', '.', '..') || shmem.get('name')?.includes('/') === true,
    "the name must be a file's, without '/'",
  ),
)

const readSmartcard: Rule = inOrder(
  where('@mode=passthrough', readCharacterSource),
  missing(
    (card) => card.is('mode', 'host-certificates') && card.all('certificate').length !== 3,
    'this card needs three certificates',
  ),
  refuseWhen('invalid-address', 'address/@type!=|ccid', "a smartcard's address must be of type 'ccid'"),
)

/** A card without an address follows the last one on the first controller. */
const addressSmartcards: Rule = (domain) => {
  const cards = devicesOf(domain, 'smartcard')
  const onFirst = cards
    .flatMap((card) => card.child('address') ?? [])
    .filter((address) => !address.number('controller'))
  let slot = onFirst.reduce((next, address) => Math.max(next, (address.number('slot') ?? 0) + 1), 0)
  for (const card of cards)
    if (!card.child('address')) card.add('address', { type: 'ccid', controller: 0, slot: slot++ })
}

const readVsock: Rule = (vsock, { settings }) => {
  const cid = vsock.ensure('cid')
  cid.fill('auto', cid.has('address') ? 'no' : 'yes')
  if (settings.inactive && cid.is('auto', 'yes')) cid.dropSettingQuietly('address')
}

export const readSmallDevices: Rule = inOrder(
  each(
    'devices',
    each('smartcard', readSmartcard),
    each(
      'rng/backend',
      where('@model=egd', readCharacterSource),
      where('@model=random', (backend) => backend.fill(TEXT, '/dev/random')),
    ),
    each('redirdev', readCharacterSource),
    each('vsock', readVsock),
    each(
      'tpm/backend/profile',
      where('!@source and !@name', (profile) => profile.drop("it needs a 'source'")),
    ),
    each(
      'panic',
      (panic, { settings }) =>
        settings.driver === 'generic' &&
        panic.settings.length === 0 &&
        !panic.hasChildren &&
        panic.dropQuietly(),
    ),
    each('memballoon', where('@model=none', drop('acpi address alias', 'there is no balloon'))),
  ),
  addressSmartcards,
)

export const checkSmallDevices: Rule = inOrder(
  audioIdsExist,
  each(
    'devices',
    unique('audio', 'id'),
    atMostOne('redirfilter', 'a guest has one <redirfilter>'),
    unique('panic', 'model'),
    each('audio', each('input', checkAudioStream), each('output', checkAudioStream)),
    each('shmem', checkSharedMemory),
    each('vsock/cid', invalid('@address=1|2', "a guest's address is 3 or more")),
    each(
      'pstore',
      invalid(
        (store) => kibibytesAt(store, 'size') < 4n || !isPowerOfTwo(kibibytesAt(store, 'size')),
        'the size must be a power of two, at least 4 KiB',
      ),
    ),
    each('iommu', checkIommu),
    each('vsock', where('!@model', each('driver', refuseVirtioOptions))),
    each('tpm/backend', conflict('@version=1.2 and active_pcr_banks or profile', 'this needs TPM 2.0')),
  ),
)

export const checkRemapping: Rule = conflict(
  'features/ioapic/@driver!=qemu and devices/iommu/driver/@intremap=on',
  "remapping interrupts needs <ioapic driver='qemu'/>",
)
