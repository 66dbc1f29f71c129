import { diff } from '../../match/diff.ts'
import { type Plan, plan } from '../../plan/plan.ts'
import { scriptOf } from '../../plan/script.ts'
import type { Random } from '../generator/random.ts'
import { GuestTemplate, PASSWORD, uplinkXml } from './guest-template.ts'
import { run, virsh } from './host.ts'
import { NetworkTemplate } from './network-template.ts'
import { deviceIn, type Edit, type Template } from './template.ts'

/** An object is edited this often while it runs, so that changes which wait for its next start pile up. */
const TRIALS_PER_OBJECT = 10

export interface Trial {
  readonly name: string
  /** What did not hold. */
  readonly faults: readonly string[]
  /** Those of the faults in which something was lost. */
  readonly losses: readonly string[]
  readonly changesNow: number
  readonly changesLater: number
  /** The template, the script and the dumps, for whoever looks into a fault. */
  readonly evidence: string
}

interface Dumps {
  readonly stored: string
  readonly live: string
}

const IDENTITY = /<uuid>.*|<genid>.*|machine='[^']*'|<nvram.*|<loader.*|<bridge name='[^']*'|^ {2}<mac .*/gm

function placeOf(dump: string, mark: string): { mac: string | undefined; address: string | undefined } {
  const device = deviceIn(dump, mark) ?? ''
  return { mac: /<mac address.*/.exec(device)?.[0], address: /<address type.*/.exec(device)?.[0] }
}

/** What the script took away although the template still has it. */
function lossesIn(before: Dumps, after: Dumps, marks: readonly string[], hasPassword: boolean): string[] {
  const idOf = ({ live }: Dumps): string | undefined => / id='\d+'>/.exec(live)?.[0]
  return [
    ...(before.stored.match(IDENTITY) ?? []).filter((line) => !after.stored.includes(line)),
    ...marks.filter((mark) => !after.stored.includes(mark)).map((mark) => `stored ${mark}`),
    ...marks
      .filter((mark) => before.live.includes(mark) && !after.live.includes(mark))
      .map((mark) => `running ${mark}`),
    ...marks
      .filter(
        (mark) =>
          (placeOf(before.stored, mark).mac ?? placeOf(after.stored, mark).mac) !==
          placeOf(after.stored, mark).mac,
      )
      .map((mark) => `the MAC of ${mark}`),
    ...(hasPassword && !after.stored.includes(PASSWORD) ? ['the password'] : []),
    ...(idOf(before) === idOf(after) ? [] : ['the guest was restarted']),
  ].map((loss) => `lost: ${loss}`)
}

/** A root port gains this when another joins it in its slot. */
function withoutMultifunction(xml: string): string {
  return xml.replaceAll(" multifunction='on'", '')
}

/** A plan may move a device only if it says so. */
function movesIn(before: Dumps, after: Dumps, marks: readonly string[], { changes }: Plan): string[] {
  const announced = changes.filter(({ path, destructive }) => destructive && path.endsWith('/address'))
  const moved = marks.filter((mark) => {
    const { address } = placeOf(before.stored, mark)
    return (
      address &&
      address !== placeOf(after.stored, mark).address &&
      !announced.some(({ actual }) => actual === address)
    )
  })
  const bridges = before.stored.match(/ {4}<controller type='pci'.*[^/]>\n(?: {6}.*\n)*/g) ?? []
  const plugged = marks.filter((mark) => !before.live.includes(mark) && after.live.includes(mark))
  const isApart = (mark: string): boolean => {
    const [stored, live] = [placeOf(after.stored, mark), placeOf(after.live, mark)]
    return (
      stored.mac !== live.mac || (/'(pci|drive)'/.test(live.address ?? '') && stored.address !== live.address)
    )
  }
  const highestBus = after.stored.match(/<controller type='pci'/g)?.length ?? 0
  return [
    ...moved.map((mark) => `moved: ${mark}`),
    ...bridges
      .slice(0, highestBus - 1)
      .filter((one) => !withoutMultifunction(after.stored).includes(withoutMultifunction(one)))
      .map((one) => `moved: ${one}`),
    ...plugged.filter(isApart).map((mark) => `plugged in elsewhere than defined: ${mark}`),
  ]
}

function brokenPromises(
  { changes }: Plan,
  edits: readonly Edit[],
  xml: string,
  live: string,
  host: string,
): string[] {
  const promised = changes.filter(({ effect }) => effect === 'now')
  const left = diff(xml, live, { host }).changes
  const unmade = promised.filter((one) =>
    left.some(({ kind, path, desired }) => kind === one.kind && path === one.path && desired === one.desired),
  )
  // The edit itself knows how it shows, which does not rest on diff.
  const isAllNow =
    edits.length === 1 && changes.some(({ liveOnly }) => !liveOnly) && promised.length === changes.length
  const unseen = isAllNow ? edits.filter(({ shows }) => shows?.(live) === false) : []
  return [...unmade.map(({ path }) => path), ...unseen.map(({ name }) => name)].map(
    (what) => `not in effect: ${what}`,
  )
}

/** A running guest or network, which is edited again and again. */
class Subject {
  readonly #template: Template
  readonly #name: string
  readonly #host: string
  readonly #isGuest: boolean
  #latest: Dumps

  constructor(template: Template, name: string, host: string) {
    this.#template = template
    this.#name = name
    this.#host = host
    this.#isGuest = template instanceof GuestTemplate
    const creation = run('sh', [], scriptOf(plan(template.xml, undefined, { host }).commands))
    if (!creation.isFine) throw new Error(`${creation.error}\n${template.xml}`)
    this.#start()
    this.#latest = this.#dumps()
  }

  /** Makes some edits, runs their plan and judges the result. The last trial also starts the new definition. */
  trial(editCount: number, isLast: boolean): Trial {
    const [template, host] = [this.#template, this.#host]
    const before = this.#latest
    const edits = Array.from({ length: editCount }, () => template.edit())
    const planned = this.#plan(before)
    const script = scriptOf(planned.commands)
    const { isFine, error } = run('sh', [], script)
    const after = this.#dumps()
    this.#latest = after
    const marks = [...template.parts.keys()]
    const losses = lossesIn(before, after, isFine ? marks : [], template.xml.includes(PASSWORD))
    const faults = [
      ...(isFine ? [] : [`the script failed: ${error}`]),
      ...losses,
      ...diff(template.xml, after.stored, { host }).changes.map(({ path }) => `drift: ${path}`),
      ...movesIn(
        before,
        after,
        marks.filter((mark) => !edits.some(({ moves }) => moves === mark)),
        planned,
      ),
      ...brokenPromises(planned, edits, template.xml, after.live, host),
      ...this.#plan(after).changes.map(({ path }) => `planned again: ${path}`),
      ...(isLast ? this.#restartFaults() : []),
    ]
    const changesNow = planned.changes.filter(({ effect }) => effect === 'now').length
    const evidence = [template.xml, JSON.stringify(planned.changes), script, after.stored, after.live].join(
      '\n',
    )
    const name = `${this.#name}: ${edits.map((edit) => edit.name).join(', ')}`
    return { name, faults, losses, changesNow, changesLater: planned.changes.length - changesNow, evidence }
  }

  remove(): void {
    run('virsh', [this.#isGuest ? 'destroy' : 'net-destroy', this.#name])
    virsh(this.#isGuest ? ['undefine', '--nvram', this.#name] : ['net-undefine', this.#name])
  }

  #start(): void {
    virsh(this.#isGuest ? ['start', '--paused', this.#name] : ['net-start', this.#name])
  }

  #restartFaults(): string[] {
    virsh([this.#isGuest ? 'destroy' : 'net-destroy', this.#name])
    try {
      this.#start()
    } catch (error) {
      return [`does not start: ${error}`]
    }
    const { changes, pending = [] } = this.#plan(this.#dumps())
    return [...changes, ...pending].map(({ path }) => `left after a restart: ${path}`)
  }

  #dumps(): Dumps {
    const dump = `${this.#isGuest ? 'dumpxml --security-info' : 'net-dumpxml'} ${this.#name}`
    const [stored = '', live = ''] = virsh([`${dump} --inactive; ${dump}`]).split(/^(?=<\w)/m)
    return { stored, live }
  }

  /** As over a read-only connection, which withholds passwords. */
  #plan({ stored, live }: Dumps): Plan {
    const withheld = (dump: string): string => dump.replace(/ passwd='[^']*'/, '')
    return plan(this.#template.xml, withheld(stored), {
      live: withheld(live),
      paused: true,
      secure: false,
      host: this.#host,
    })
  }
}

/** Seeded edits of running guests and networks, on the host that the environment names. One in four is a network. */
export function* planTrials(count: number, host: string, prefix: string, random: Random): Generator<Trial> {
  const network = `${prefix}-uplink`
  virsh(['net-create', '/dev/stdin'], uplinkXml(network))
  try {
    for (let index = 0; index * TRIALS_PER_OBJECT < count; index++) {
      const name = `${prefix}-${index}`
      const template =
        index % 4 === 1
          ? new NetworkTemplate(name, `10.77.${index % 256}`, random)
          : new GuestTemplate(name, network, random)
      yield* trialsOf(
        new Subject(template, name, host),
        Math.min(TRIALS_PER_OBJECT, count - index * TRIALS_PER_OBJECT),
        random,
      )
    }
  } finally {
    virsh(['net-destroy', network])
  }
}

function* trialsOf(subject: Subject, count: number, random: Random): Generator<Trial> {
  try {
    for (let left = count; left > 0; left--) yield subject.trial(random.pick([1, 1, 2, 3]) ?? 1, left === 1)
  } finally {
    subject.remove()
  }
}
