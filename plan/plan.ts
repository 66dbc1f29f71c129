import type { HostOption } from '../hosts/host.ts'
import { type Change, describeChange } from '../match/change.ts'
import type { Policy } from '../match/compare.ts'
import { driftPolicy } from '../match/drift/policy.ts'
import {
  isRunningGuest,
  mayBeRunning,
  originOf,
  readSide,
  requireSameKind,
  type Side,
} from '../match/sides.ts'
import type { Driver } from '../normalize/context.ts'
import { quoted } from '../normalize/describe.ts'

import { type Diagnostic, VirXmlError } from '../xml/diagnostic.ts'
import type { Input, Limits } from '../xml/document.ts'
import { rangeOf } from '../xml/locate.ts'
import { parseXml } from '../xml/parse.ts'
import {
  type Describe,
  isCarriedOut,
  liveOnlyChanges,
  type PlannedChange,
  pendingChanges,
  storedChanges,
} from './changes.ts'
import { absenceCheck, secretCheck, showsSecrets, unchangedCheck, unseenSecrets } from './checks.ts'
import { FROM_STDIN, identityOf, type PlanCommand, Virsh } from './commands.ts'
import { Draft } from './draft.ts'
import { Drift } from './drift.ts'
import { planGuest } from './guest/guest.ts'
import { planNetwork } from './network.ts'
import type { Planner } from './planner.ts'
import { Running } from './running.ts'

export type { PlannedChange }

export interface PlanOptions {
  /** The dump of the running guest or network. Without it, every change waits for the next start. */
  live?: Input | undefined
  /** True if the guest is paused, and so cannot let go of a PCI device or a vCPU. */
  paused?: boolean | undefined
  /** The connection that the commands name. */
  uri?: string | undefined
  /** False leaves passwords out of the comparison, for dumps that were made without them. */
  secure?: boolean | undefined
  /** The release that would define the desired document; the newest known by default. */
  libvirt?: string | undefined
  /** The host that would define it. */
  host?: HostOption | undefined
  driver?: Driver | undefined
  limits?: Limits | undefined
}

export interface Plan {
  /** True if there is nothing to do. */
  equal: boolean
  /** The document to define. It holds the template's passwords. */
  xml: string
  changes: PlannedChange[]
  /** To run in this order, up to the first that fails. */
  commands: PlanCommand[]
  /** What is stored already, and reaches the running object at its next start. */
  pending?: Change[]
  /** What defining `xml` could erase unseen. The commands check for it. */
  warnings?: string[]
  /** Present if libvirt would drop or refuse part of a document. */
  diagnostics?: (Diagnostic & { document: 'desired' | 'actual' | 'live' })[]
}

const planners = new Map<string, Planner>([
  ['domain', planGuest],
  ['network', planNetwork],
])

/**
 * How to bring a guest or network in line with a template. `actual` is its stored definition, or undefined if it
 * does not exist yet. Nothing is changed. Throws a VirXmlError for bad input.
 */
export function plan(desired: Input, actual: Input | undefined, options: PlanOptions = {}): Plan {
  const { secure = true, libvirt, host, driver, limits } = options
  const read = <Name extends string>(name: Name, input: Input): Side<Name> =>
    readSide(name, parseXml(input, limits), { secure, libvirt, host, driver, inactive: true })
  const template = read('desired', desired)
  const planner = planners.get(template.model.name)
  if (!planner) {
    const message = `only guests and networks can be planned, not a <${template.model.name}>; diff compares it`
    throw new VirXmlError('unsupported-document', message)
  }
  const stored = actual === undefined ? undefined : read('actual', actual)
  const live = options.live === undefined ? undefined : read('live', options.live)
  if (live && !stored) throw new VirXmlError('invalid-option', "'live' needs the stored definition too")
  const result = stored
    ? planChanges(
        planner,
        template,
        stored,
        runningSide(stored, live, () => read('live', actual ?? '')),
        options,
      )
    : planCreation(template, options)
  const diagnostics = [template, stored, live].flatMap(
    (side): NonNullable<Plan['diagnostics']> => side?.diagnostics ?? [],
  )
  return { ...result, ...(diagnostics.length > 0 && { diagnostics }) }
}

function defineCommand(xml: string, virsh: Virsh): PlanCommand {
  return { description: `Define the ${virsh.noun}`, argv: virsh.call('define', FROM_STDIN), stdin: xml }
}

function planCreation({ document, model }: Side, { uri }: PlanOptions): Plan {
  const virsh = new Virsh(model, uri)
  const xml = new Draft(document).toString()
  const range = rangeOf(document, document.root ?? { start: 0, end: 0 })
  const nowhere = rangeOf(document, { start: 0, end: 0 })
  return {
    equal: false,
    xml,
    changes: [
      {
        kind: 'missing',
        path: `/${model.name}`,
        range,
        actualRange: nowhere,
        effect: 'next-start',
        destructive: false,
      },
    ],
    commands: [absenceCheck(model, virsh), defineCommand(xml, virsh)],
  }
}

/** libvirt refuses a definition that has the name of one object and the UUID of another. */
function requireSameObject(first: Side, second: Side): void {
  requireSameKind(first, second)
  for (const path of ['name', 'uuid'] as const) {
    const [one, other] = [identityOf(first.model)[path], identityOf(second.model)[path]]
    if (one === undefined || other === undefined || one === other) continue
    const remedy =
      path === 'name' ? 'a plan renames nothing' : 'take <uuid> out of the template to keep the existing one'
    throw new VirXmlError(
      'different-documents',
      `<${path}> is ${quoted(one)} in one document and ${quoted(other)} in the other; ${remedy}`,
    )
  }
}

/** The dump of the running object, if there is one. The `actual` document may be that itself. */
function runningSide(stored: Side, live: Side | undefined, readAgain: () => Side): Side | undefined {
  // It gets a model of its own, since a plan tells the stored and the running object apart by their nodes.
  if (!live) return isRunningGuest(stored.document) ? readAgain() : undefined
  requireSameObject(stored, live)
  return mayBeRunning(live.document) ? live : undefined
}

function planChanges(
  planner: Planner,
  template: Side,
  stored: Side,
  live: Side | undefined,
  options: PlanOptions,
): Plan {
  requireSameObject(template, stored)
  const policyFor = (side: Side): Policy => driftPolicy(originOf(side))
  const drift = new Drift({ desired: template.model, actual: stored.model }, policyFor(stored))
  const running = live && {
    running: new Running(drift, live.model, policyFor(live)),
    document: live.document,
  }
  const [draft, virsh] = [new Draft(template.document), new Virsh(stored.model, options.uri)]
  const isFromRunning = isRunningGuest(stored.document)
  const { outcomes, sideEffects } = planner({
    stored: drift,
    live: running,
    draft,
    virsh,
    isFromRunning,
    targets: { desired: template.target, actual: stored.target },
    isPaused: options.paused ?? false,
  })

  const mustDefine = drift.differences.length > 0
  const against =
    (side: Side): Describe =>
    (difference) =>
      describeChange(difference, { desired: template.document, actual: side.document })
  const changes = [
    ...storedChanges(drift.differences, mustDefine ? sideEffects : [], outcomes, against(stored)),
    ...liveOnlyChanges(outcomes, against(live ?? stored)),
  ]
  const pending = pendingChanges(
    running?.running.live.differences ?? [],
    outcomes,
    changes,
    against(live ?? stored),
  )

  const xml = draft.toString()
  const secrets = showsSecrets(stored) ? [] : unseenSecrets(drift)
  const liveCommands = outcomes.filter(isCarriedOut).flatMap(({ commands }) => commands)
  const checks = [
    unchangedCheck(stored, isFromRunning ? 'running' : 'stored', virsh),
    ...(live && !isFromRunning && liveCommands.length > 0 ? [unchangedCheck(live, 'running', virsh)] : []),
  ]
  // Defining goes first: it is all or nothing, and the likeliest step to be refused.
  const definition = mustDefine
    ? [...secrets.map((one) => secretCheck(one, virsh)), defineCommand(xml, virsh)]
    : []
  const warnings = secrets.map(
    ({ what }) =>
      `if the guest has ${what}, which only --security-info shows, defining this document erases it`,
  )
  return {
    equal: changes.length === 0,
    xml,
    changes,
    commands: changes.length === 0 ? [] : [...checks, ...definition, ...liveCommands],
    ...(pending.length > 0 && { pending }),
    ...(warnings.length > 0 && { warnings }),
  }
}
