import { trimFraction } from './numbers.ts'
import type { ValueSpace } from './value-space.ts'

// XML Schema lets a processor limit the digits of a year or a duration; these keep the arithmetic exact.
const year = '(?<year>-?(?:[1-9]\\d{4,7}|\\d{4}))'
const month = '(?<month>0[1-9]|1[0-2])'
const day = '(?<day>0[1-9]|[12]\\d|3[01])'
const time = '(?<hour>[01]\\d|2[0-4]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d)(?:\\.(?<fraction>\\d+))?'
const zone = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?'
const duration =
  /^(-?)P(?=.)(?:(\d{1,15})Y)?(?:(\d{1,15})M)?(?:(\d{1,15})D)?(?:T(?=.)(?:(\d{1,15})H)?(?:(\d{1,15})M)?(?:(\d{1,15}(?:\.\d+)?)S)?)?$/

const layouts = new Map([
  ['dateTime', `${year}-${month}-${day}T${time}`],
  ['time', time],
  ['date', `${year}-${month}-${day}`],
  ['gYearMonth', `${year}-${month}`],
  ['gYear', year],
  ['gMonthDay', `--${month}-${day}`],
  ['gDay', `---${day}`],
  ['gMonth', `--${month}`],
])

const secondsPerDay = 86_400

/** Days from the epoch to the first of a month, counted from January of year 0. */
function daysBefore(months: number): number {
  // The calendar repeats every 400 years, which brings any year within the reach of Date.
  const cycles = Math.floor(months / 4800)
  return (cycles - 5) * 146_097 + Date.UTC(2000, months - cycles * 4800) / (secondsPerDay * 1000)
}

function zoneSeconds(text = 'Z'): number {
  if (text === 'Z') return 0
  return (text[0] === '-' ? -60 : 60) * (Number(text.slice(1, 3)) * 60 + Number(text.slice(4)))
}

/** Gives the seconds from the epoch, their fraction, and whether a time zone was stated. */
function readMoment(fields: Partial<Record<string, string>>): string | undefined {
  const years = Number(fields.year ?? 2000)
  // There is no year 0: -0001 comes just before 0001.
  const months = (years < 0 ? years + 1 : years) * 12 + Number(fields.month ?? 1) - 1
  const days = daysBefore(months) + Number(fields.day ?? 1) - 1
  const clock = Number(fields.hour ?? 0) * 3600 + Number(fields.minute ?? 0) * 60 + Number(fields.second ?? 0)
  const fraction = `0.${trimFraction(fields.fraction ?? '')}`
  if (years === 0 || days >= daysBefore(months + 1) || clock + Number(fraction) > secondsPerDay)
    return undefined
  return `${days * secondsPerDay + clock - zoneSeconds(fields.zone)} ${fraction} ${fields.zone ? 1 : 0}`
}

function compareMoments(a: string, b: string): number {
  const [secondsA = 0, fractionA = 0, zonedA] = a.split(' ').map(Number)
  const [secondsB = 0, fractionB = 0, zonedB] = b.split(' ').map(Number)
  const difference = secondsA - secondsB + (fractionA - fractionB)
  // A time without a zone may be in any, up to 14 hours away.
  return zonedA === zonedB || Math.abs(difference) > 14 * 3600 ? difference : Number.NaN
}

function readDuration(text: string): string | undefined {
  const [matched, sign, ...fields] = duration.exec(text) ?? []
  return matched && fields.map((field) => Number(sign + (field ?? '0'))).join(' ')
}

function secondsFrom(startMonth: number, value: string): number {
  const [years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = value.split(' ').map(Number)
  const wholeDays = daysBefore(startMonth + years * 12 + months) - daysBefore(startMonth) + days
  return wholeDays * secondsPerDay + hours * 3600 + minutes * 60 + seconds
}

/** One duration is shorter only if it is so from each of four months (XML Schema part 2, 3.2.6.2). */
function compareDurations(a: string, b: string): number {
  if (a === b) return 0
  const starts = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6]
  const signs = starts.map((start) => Math.sign(secondsFrom(start, a) - secondsFrom(start, b)))
  return (signs.every((sign) => sign === signs[0]) && signs[0]) || Number.NaN
}

export function timeSpace(type: string): ValueSpace | undefined {
  if (type === 'duration') return { read: readDuration, compare: compareDurations }
  const layout = layouts.get(type)
  if (!layout) return undefined
  const syntax = new RegExp(`^${layout}${zone}$`)
  return {
    compare: compareMoments,
    read(text): string | undefined {
      const fields = syntax.exec(text)?.groups
      return fields && readMoment(fields)
    },
  }
}
