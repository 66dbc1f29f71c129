import type { NodeView } from '../../model.ts'
import { isAt } from '../../paths.ts'
import { mention } from '../../rules/message.ts'
import type { Offence } from '../../rules/refusal.ts'
import { below, type RuleSet, rulesFor, type Step } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { guestOf } from '../guest.ts'
import { STORED_FILES } from '../storage/places.ts'

const DEVICE_LABELS = below(
  [
    ...STORED_FILES,
    'domain/devices/serial/source',
    'domain/devices/parallel/source',
    'domain/devices/console/source',
    'domain/devices/channel/source',
    'domain/devices/redirdev/source',
    'domain/devices/smartcard/source',
    'domain/devices/rng/backend/source',
  ],
  'seclabel',
)

type DeviceLabel = (typeof DEVICE_LABELS)[number]

const isOnlyLabel = (label: NodeView): boolean => guestOf(label).all('seclabel').length === 1

const readGuestLabel: Step<'domain/seclabel'> = (label) => {
  if (label.is('model', 'none')) {
    label.set('type', 'none', "the model 'none' confines nothing")
    label.dropSetting('relabel', "the model 'none' labels nothing")
  }
  if (label.is('type', 'none')) for (const child of label.children) child.drop('the guest is not confined')
}

const readDeviceLabel: Step<DeviceLabel> = (label) => {
  for (const extra of label.all('label').slice(1)) extra.drop('only the first one is read')
  if (!label.is('labelskip', 'yes')) label.fill('relabel', 'yes')
  if (label.is('relabel', 'yes') && !label.child('label')) label.dropQuietly()
}

function* overridesUnlabelledGuest(label: NodeView<DeviceLabel>, target: Target): Iterable<Offence> {
  const guest = guestOf(label)
  const model = label.get('model')
  const other = guest.name === 'domain' && guest.all('seclabel').find((one) => one.get('model') === model)
  if (!model || !other || other.is('relabel', 'yes')) return
  if (label.is('relabel', 'no') && target.isAtLeast('11.4.0')) return
  const message = `${mention(other)} turns off labelling for '${model}', so a device has nothing to override; remove this <seclabel>, or give that one relabel='yes'`
  yield { node: label, message, other }
}

export const securityRules: readonly RuleSet[] = [
  rulesFor('domain/seclabel', {
    read: readGuestLabel,
    refusals: {
      'seclabel-dynamic-relabel': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@relabel',
        when: "@type = 'dynamic' and @relabel = 'no'",
        message: "a dynamic label is new at each start, so the guest's files must get it; use relabel='yes'",
        replacement: 'yes',
      },
      'seclabel-none-relabel': {
        code: 'conflicting-settings',
        asWritten: true,
        at: '@relabel',
        when: "@type = 'none' and @relabel = 'yes'",
        message: "a <seclabel> of type 'none' has no label to give to files; remove 'relabel'",
      },
      'seclabel-several-without-model': {
        code: 'missing-setting',
        asWritten: true,
        at: '.',
        when: (label) => !label.has('model') && !isOnlyLabel(label),
        message: "with several <seclabel> elements, each must name its security driver; add 'model'",
      },
    },
  }),
  rulesFor('domain/seclabel', {
    driver: 'qemu',
    refusals: {
      'seclabel-text-without-model': {
        code: 'missing-setting',
        at: '.',
        when: (label) =>
          !label.has('model') &&
          isOnlyLabel(label) &&
          (label.is('type', 'static') || isAt(label, 'baselabel')),
        message:
          "a label that you write must name its security driver; add 'model', such as 'selinux' or 'dac'",
      },
      'seclabel-unknown-model': {
        code: 'fails-to-start',
        at: '@model',
        when: "@type != 'none' and not(@model = ('selinux', 'apparmor', 'dac'))",
        message: "libvirt has no security driver '{$value}'; use 'selinux', 'apparmor' or 'dac'",
      },
      'seclabel-dac-owner': {
        code: 'fails-to-start',
        at: 'label',
        when: "@model = 'dac' and @type = 'static' and not(contains(label, ':'))",
        message:
          "a 'dac' label must name a user and a group, not '{$value}'; write them as 'qemu:qemu' or '+107:+107'",
      },
    },
  }),
  rulesFor(['domain/seclabel', ...DEVICE_LABELS], {
    refusals: {
      'seclabel-model-twice': {
        code: 'duplicate-setting',
        asWritten: true,
        distinct: '@model',
        message: "{$other} is already for the model '{$value}'; keep one of them",
      },
    },
  }),
  rulesFor(DEVICE_LABELS, {
    read: readDeviceLabel,
    refusals: {
      'device-label-unused': {
        code: 'conflicting-settings',
        at: 'label',
        when: "@relabel = 'no'",
        message: "with relabel='no' the file gets no label; remove <label>, or use relabel='yes'",
      },
      'device-label-missing': {
        code: 'missing-setting',
        since: '11.3.0',
        asWritten: true,
        at: '@relabel',
        when: "@relabel = 'yes' and not(label)",
        message: "relabel='yes' needs the label to give the file; add <label>, or remove this <seclabel>",
      },
      'device-label-without-guest-label': {
        code: 'conflicting-settings',
        asWritten: true,
        find: overridesUnlabelledGuest,
      },
    },
  }),
  rulesFor('domain/keywrap/cipher', {
    refusals: {
      'keywrap-cipher-twice': {
        code: 'duplicate-setting',
        distinct: '@name',
        message: "{$other} already sets '{$value}'; keep one of them",
      },
    },
  }),
  rulesFor('domain', {
    driver: 'qemu',
    refusals: {
      'keywrap-architecture': {
        code: 'fails-to-start',
        at: 'keywrap',
        when: "keywrap/cipher and not(starts-with($arch, 's390'))",
        message: 'only an s390 guest can wrap keys; remove <keywrap>',
      },
    },
  }),
]
