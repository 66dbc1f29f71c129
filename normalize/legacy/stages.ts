import { type RuleSet, rulesFor, type Step } from '../rules/rule-set.ts'
import type { Rule } from './rule.ts'

/** The rules of one subject, by the stage in which they run. Each gets the <domain>. */
export interface Stages {
  /** With `inactive`: removes live state that a `live` annotation cannot describe. */
  readonly deactivate?: readonly Rule[]
  /** What libvirt's parser does to an element, and refuses in it. */
  readonly read?: readonly Rule[]
  /** The devices that QEMU guests get without asking. */
  readonly qemuDevices?: readonly Rule[]
  /** What every driver derives for a device, even a lone one. */
  readonly completeDevices?: readonly Rule[]
  /** What every driver derives from the document as a whole. */
  readonly complete?: readonly Rule[]
  /** QEMU's default models and settings. */
  readonly qemuDefaults?: readonly Rule[]
  readonly qemuAddresses?: readonly Rule[]
  /** What every driver refuses in the completed guest. */
  readonly check?: readonly Rule[]
  /** What is refused for the lack of something elsewhere, which says nothing of a lone device. */
  readonly checkWhole?: readonly Rule[]
  readonly qemuCheck?: readonly Rule[]
  /** With `migratable`: leaves out what another host would add itself or not understand. */
  readonly migrate?: readonly Rule[]
  /** What libvirt's formatter leaves out or rewrites. */
  readonly print?: readonly Rule[]
}

function byQemu(rules: readonly Rule[] = []): Step {
  return (domain, context) => {
    const earlier = context.findings.length
    for (const rule of rules) rule(domain, context)
    for (const finding of context.findings.slice(earlier)) context.byQemu.add(finding)
  }
}

export function fromStages(old: Stages): RuleSet[] {
  const checkWhole: Step = (domain, context) => {
    if (!context.isLoneDevice) for (const rule of old.checkWhole ?? []) rule(domain, context)
  }
  const qemuCheck: Step = (domain, context) => {
    if (!context.isLoneDevice || context.settings.guest) byQemu(old.qemuCheck)(domain, context)
  }
  return [
    rulesFor('domain', {
      deactivate: old.deactivate,
      read: old.read,
      completeDevice: old.completeDevices,
      complete: old.complete,
      finish: [...(old.check ?? []), checkWhole],
      migrate: old.migrate,
      print: old.print,
    }),
    rulesFor('domain', {
      driver: 'qemu',
      furnish: byQemu(old.qemuDevices),
      defaults: byQemu(old.qemuDefaults),
      address: byQemu(old.qemuAddresses),
      finish: qemuCheck,
    }),
  ]
}
