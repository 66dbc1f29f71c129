import { diff } from '../../match/diff.ts'
import type { Plan } from '../../plan/plan.ts'
import { PASSWORD } from './guest-template.ts'
import { deviceIn, type Edit } from './template.ts'

export interface Dumps {
  readonly stored: string
  readonly live: string
}

const IDENTITY = /<uuid>.*|<genid>.*|machine='[^']*'|<nvram.*|<loader.*|<bridge name='[^']*'|^ {2}<mac .*/gm

function placeOf(dump: string, mark: string): { mac: string | undefined; address: string | undefined } {
  const device = deviceIn(dump, mark) ?? ''
  return { mac: /<mac address.*/.exec(device)?.[0], address: /<address type.*/.exec(device)?.[0] }
}

/** What the script took away although the template still has it. */
export function lossesIn(
  before: Dumps,
  after: Dumps,
  marks: readonly string[],
  hasPassword: boolean,
): string[] {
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

/** A plan may move a device only if it says so. `marks` are of the parts that stay, and `known` of all parts. */
export function movesIn(
  before: Dumps,
  after: Dumps,
  marks: readonly string[],
  known: readonly string[],
  { changes }: Plan,
): string[] {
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
  const untouched = withoutMultifunction(after.stored)
  const others = before.stored
    .split(/^(?= {4}<\w| {2}<\/devices>)/m)
    .filter((one) => !known.some((mark) => one.includes(mark)) && !one.includes("<controller type='pci'"))
    .flatMap((one) => one.match(/^ {6}<(address type|mac address).*/gm) ?? [])
    .filter((line) => !untouched.includes(withoutMultifunction(line)))
    .filter((line) => !changes.some(({ actual }) => actual?.includes(line.trim())))
  const highestBus = after.stored.match(/<controller type='pci'/g)?.length ?? 0
  return [
    ...[...moved, ...others].map((mark) => `moved: ${mark.trim()}`),
    ...bridges
      .slice(0, highestBus - 1)
      .filter((one) => !withoutMultifunction(after.stored).includes(withoutMultifunction(one)))
      .map((one) => `moved: ${one}`),
    ...plugged.filter(isApart).map((mark) => `plugged in elsewhere than defined: ${mark}`),
  ]
}

export function brokenPromises(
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
