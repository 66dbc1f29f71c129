import { quoted } from '../../describe.ts'
import { type NodeView, TEXT } from '../../model.ts'
import { isAt, valueAt } from '../../paths.ts'
import { type RuleSet, rulesFor } from '../../rules/rule-set.ts'
import type { Target } from '../../target.ts'
import { BUILT_IN_TEMPLATES } from './firmware-files.ts'

type Os = NodeView<'domain/os'>

/** A store that the guest names may be there already. One that libvirt names is copied from a template at the first start. */
function needsNewStore(os: Os): boolean {
  const loader = os.child('loader')
  if (!loader?.is('type', 'pflash') || !loader.is('readonly', 'yes') || loader.is('stateless', 'yes'))
    return false
  return !os.child('nvram')?.setting(TEXT)?.source && !isAt(os, 'nvram/source')
}

function lacksTemplate(os: Os, { host }: Target): boolean {
  const path = valueAt(os, 'loader')
  if (!host?.firmware || !path || isAt(os, 'nvram/@template') || !needsNewStore(os)) return false
  const isDescribed = host.firmware.some(({ loader }) => host.realPathOf(loader) === host.realPathOf(path))
  return !isDescribed && !BUILT_IN_TEMPLATES.has(path)
}

/** Firmware that libvirt defines, and that then keeps the guest from starting. */
export const firmwareStartRules: readonly RuleSet[] = [
  rulesFor('domain/os', {
    driver: 'qemu',
    refusals: {
      'flash-board': {
        code: 'fails-to-start',
        since: '7.0.0',
        at: 'loader/@type',
        when: "loader/@type = 'pflash' and $board = ('pseries', 's390-ccw', 'microvm')",
        message: "this machine type has no flash chip for type='pflash'; remove <loader>, or use type='rom'",
      },
      'host-lacks-nvram-template': {
        code: 'missing-on-host',
        at: 'loader',
        when: lacksTemplate,
        message: (os, { host }) =>
          `${host?.name} describes no firmware at ${quoted(valueAt(os, 'loader') ?? '')}, so libvirt has no template for its variables; name one in <nvram template='…'/>, or let <os firmware='efi'> pick the firmware`,
      },
      'nvram-conversion': {
        code: 'fails-to-start',
        since: '12.0.0',
        at: 'nvram/@format',
        when: (os) =>
          isAt(os, 'nvram/@templateFormat') &&
          valueAt(os, 'nvram/@templateFormat') !== valueAt(os, 'nvram/@format') &&
          needsNewStore(os),
        message:
          "libvirt cannot make an NVRAM in format '{$value}' from a {nvram/@templateFormat} template; remove 'format'",
      },
    },
  }),
]
