import type { Side } from '../match/sides.ts'
import { devicesOf } from '../normalize/domain/guest.ts'
import type { ModelNode } from '../normalize/model.ts'

import { maskedText } from '../validate/secrets.ts'
import { childElements, findAttribute } from '../xml/tree.ts'
import { identityOf, literally, type PlanCommand, type Virsh } from './commands.ts'
import { elementOf } from './draft.ts'
import type { Drift } from './drift.ts'

/** What a running guest or network changes in its dump by itself. Each is valid in POSIX and in JavaScript. */
const VOLATILE = [
  '<currentMemory .*',
  '<current unit=.*',
  " state='[a-z]*connected'",
  " adjustment='[-0-9]*'",
  " tray='[a-z]*'",
  " connections='[0-9]*'",
]

export function showsSecrets({ document }: Side): boolean {
  return maskedText(document) !== document.text
}

/** Stops the script unless the host would still print this dump. */
export function unchangedCheck(dump: Side, state: 'stored' | 'running', virsh: Virsh): PlanCommand {
  const { text, root } = dump.document
  const ignoring = state === 'running' ? VOLATILE : []
  const equals = ignoring.reduce(
    (xml, pattern) => xml.replace(new RegExp(pattern, 'g'), ''),
    text.slice(root?.start, root?.end).replace(/\r\n?/g, '\n'),
  )
  const flags = [
    ...(state === 'stored' ? ['--inactive'] : []),
    ...(virsh.isGuest && showsSecrets(dump) ? ['--security-info'] : []),
  ]
  const command = [virsh.isGuest ? 'dumpxml' : 'net-dumpxml', ...flags].join(' ')
  const failure = `The ${state} ${virsh.noun} is not as the plan saw it, so nothing was changed. Plan again, from what 'virsh ${command}' prints now.`
  return {
    description: `Check that the ${state} ${virsh.noun} has not changed since the plan`,
    argv: virsh.callOnObject('dumpxml', ...flags),
    expect: { equals, ...(ignoring.length > 0 && { ignoring }), failure },
  }
}

export function absenceCheck(template: ModelNode, virsh: Virsh): PlanCommand {
  return {
    description: `Check that no ${virsh.noun} has this name yet`,
    argv: virsh.call('list', '--all', '--name'),
    expect: {
      lacks: `^${literally(identityOf(template).name ?? '')} *$`,
      failure: `A ${virsh.noun} of this name exists now, so nothing was changed. Plan again.`,
    },
  }
}

/** A secret that the guest may have, and that defining the template would then erase. */
export interface UnseenSecret {
  readonly what: string
  /** Its line in a dump with --security-info. */
  readonly pattern: string
}

/** The template is searched as XML, since its model has no secrets where they are not compared. */
export function unseenSecrets(drift: Drift): UnseenSecret[] {
  const passwords = devicesOf(drift.actual, 'graphics').flatMap((display) => {
    const wanted = elementOf(drift.counterpartOf(display))
    if (!display.is('type', 'vnc', 'spice') || !wanted || findAttribute(wanted, 'passwd')) return []
    const type = display.get('type') ?? ''
    return { what: `a ${type.toUpperCase()} password`, pattern: `<graphics type='${type}'.* passwd=` }
  })
  const mayLoseCookies = devicesOf(drift.actual, 'disk').some((disk) => {
    const wanted = elementOf(drift.counterpartOf(disk.child('source')))
    const isFromWeb = disk.child('source')?.is('protocol', 'http', 'https')
    return isFromWeb && wanted && !childElements(wanted).some(({ name }) => name === 'cookies')
  })
  return [...passwords, ...(mayLoseCookies ? [{ what: 'cookies for a disk', pattern: '<cookie ' }] : [])]
}

export function secretCheck({ what, pattern }: UnseenSecret, virsh: Virsh): PlanCommand {
  return {
    description: `Check that the definition does not erase ${what}`,
    argv: virsh.callOnObject('dumpxml', '--inactive', '--security-info'),
    expect: {
      lacks: pattern,
      failure: `The guest has ${what} that the plan could not see and would erase, so nothing was changed. Write it into the template; or, to remove it, plan from 'virsh dumpxml --inactive --security-info'.`,
    },
  }
}
