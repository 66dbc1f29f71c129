import { diff } from '../../match/diff.ts'
import { type Plan, plan } from '../../plan/plan.ts'
import { scriptOf } from '../../plan/script.ts'
import type { Random } from '../generator/random.ts'
import { type OracleRelease, oracleHosts } from '../reference.ts'
import { corpusGuests, fitted } from './corpus-guests.ts'
import { GuestTemplate, PASSWORD, uplinkXml } from './guest-template.ts'
import { run, virsh } from './host.ts'
import { brokenPromises, type Dumps, lossesIn, movesIn } from './judge.ts'
import { NetworkTemplate } from './network-template.ts'
import type { Template } from './template.ts'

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

/** A running guest or network, which is edited again and again. */
class Subject {
  readonly #template: Template
  readonly #name: string
  readonly #host: string
  readonly #isGuest: boolean
  #latest: Dumps
  /** True after a failure, from which further trials would only inherit. */
  isSpent = false

  constructor(template: Template, name: string, host: string) {
    this.#template = template
    this.#name = name
    this.#host = host
    this.#isGuest = template instanceof GuestTemplate
    const creation = run('sh', [], scriptOf(plan(template.xml, undefined, { host }).commands))
    if (!creation.isFine) throw new Error(`${creation.error}\n${template.xml}`)
    // A few guests of the corpus need more of the host than this one has.
    this.isSpent = this.#startFault() !== undefined
    this.#latest = this.#dumps()
  }

  /**
   * Makes some edits, runs their plan and judges the result. The last trial also starts the new definition.
   * Undefined where the edits gave a template that does not start even as a new guest; the guest is then stopped.
   */
  trial(editCount: number, isLast: boolean): Trial | undefined {
    const [template, host] = [this.#template, this.#host]
    const before = this.#latest
    const formerMarks = [...template.parts.keys()]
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
        [...formerMarks, ...marks],
        planned,
      ),
      ...brokenPromises(planned, edits, template.xml, after.live, host),
      ...this.#plan(after).changes.map(({ path }) => `planned again: ${path}`),
      ...(isLast ? this.#restartFaults() : []),
    ]
    this.isSpent = faults.some((fault) => /^(the script failed|does not start)/.test(fault))
    if (this.isSpent && this.#isGuest && !this.#startsAfresh()) return undefined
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

  #startFault(): string | undefined {
    const { isFine, error } = run(
      'virsh',
      this.#isGuest ? ['start', '--paused', this.#name] : ['net-start', this.#name],
    )
    return isFine ? undefined : `does not start: ${error}`
  }

  #startsAfresh(): boolean {
    const twin = `${this.#name}-twin`
    run('virsh', ['destroy', this.#name])
    run('virsh', ['define', '/dev/stdin'], this.#template.xml.replace(/<name>[^<]*/, `<name>${twin}`))
    const { isFine } = run('virsh', ['start', '--paused', twin])
    run('virsh', [`destroy ${twin}; undefine --nvram ${twin}`])
    return isFine
  }

  #restartFaults(): string[] {
    virsh([this.#isGuest ? 'destroy' : 'net-destroy', this.#name])
    const fault = this.#startFault()
    if (fault) return [fault]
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

/**
 * Seeded edits of running guests and networks, on the host that the environment names. Of four objects, one is a
 * network, one a guest as people write them, and two are guests of the corpus.
 */
export function* planTrials(
  count: number,
  release: OracleRelease,
  prefix: string,
  random: Random,
): Generator<Trial> {
  const network = `${prefix}-uplink`
  const corpus = corpusGuests(release)
  const borrowed = (name: string): Template =>
    new GuestTemplate(name, network, random, fitted(random.pick(corpus) ?? '', name, network))
  virsh(['net-create', '/dev/stdin'], uplinkXml(network))
  try {
    for (let index = 0, done = 0; done < count; index++) {
      const name = `${prefix}-${index}`
      const own = (): Template =>
        index % 4 === 0
          ? new GuestTemplate(name, network, random)
          : new NetworkTemplate(name, `10.77.${index % 256}`, random)
      const subject = new Subject(index % 4 < 2 ? own() : borrowed(name), name, oracleHosts[release])
      if (subject.isSpent && index % 4 < 2) throw new Error(`${name} does not start on this host`)
      for (const trial of trialsOf(subject, Math.min(TRIALS_PER_OBJECT, count - done), random)) {
        done++
        yield trial
      }
    }
  } finally {
    virsh(['net-destroy', network])
  }
}

function* trialsOf(subject: Subject, count: number, random: Random): Generator<Trial> {
  try {
    for (let left = count; left > 0 && !subject.isSpent; left--) {
      const trial = subject.trial(random.pick([1, 1, 2, 3]) ?? 1, left === 1)
      if (trial) yield trial
    }
  } finally {
    subject.remove()
  }
}
