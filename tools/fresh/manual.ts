import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { drivers } from '../../normalize/context.ts'
import { rootNamesOf } from '../../schemas/types.ts'
import { parseXml } from '../../xml/parse.ts'
import { childElements, findAttribute, type XmlElement } from '../../xml/tree.ts'
import type { Random } from '../generator/random.ts'
import { oracleCommand, oracleSuites } from '../reference.ts'
import { type FreshCase, guestAround } from './documents.ts'

/** The XML examples of a page of the newest manual, without the dots that stand for what is left out. */
function examplesOn(page: string): { text: string; elements: XmlElement[] }[] {
  const folder = execFileSync(oracleCommand, ['docs', oracleSuites['12.8.0']], { encoding: 'utf8' }).trim()
  const blocks = readFileSync(join(folder, page), 'utf8').matchAll(/<pre[^>]*>(.*?)<\/pre>/gs)
  return [...blocks].flatMap(([, html = '']) => {
    const xml = html
      .replace(/<[^>]*>|\.\.\./g, '')
      .replaceAll('&lt;', '<')
      .replaceAll('&gt;', '>')
      .replaceAll('&quot;', '"')
      .replaceAll('&amp;', '&')
    const { text, root, findings } = parseXml(`<example>${xml}</example>`)
    return root && findings.length === 0 ? [{ text, elements: childElements(root) }] : []
  })
}

function isDevice(element: XmlElement): boolean {
  // A guest's own <memory> has no model.
  if (element.name === 'memory') return findAttribute(element, 'model') !== undefined
  return rootNamesOf('device').includes(element.name)
}

/** A plain guest around each device of the manual's examples, and around the other sections of each example. */
export function manualGuests(random: Random): string[] {
  return examplesOn('formatdomain.html').flatMap(({ text, elements }) => {
    const written = ({ start, end }: XmlElement): string => text.slice(start, end)
    const opened = (wrapper: string) => (one: XmlElement) => (one.name === wrapper ? childElements(one) : one)
    const parts = elements.flatMap(opened('domain'))
    const devices = parts.flatMap(opened('devices')).filter(isDevice)
    const sections = parts.filter((one) => one.name !== 'devices' && !isDevice(one))
    return [
      ...(sections.length > 0 ? [guestAround(sections.map(written).join(''), '', random)] : []),
      ...devices.map((device) => guestAround('', written(device), random)),
    ]
  })
}

const PAGES_OF_OTHER_TYPES = [
  ['formatnetwork.html', 'network'],
  ['storage.html', 'pool'],
  ['formatsecret.html', 'secret'],
] as const

/** The manual's guests for both drivers, and its whole networks, pools and secrets. */
export function manualExamples(random: Random): FreshCase[] {
  const others = PAGES_OF_OTHER_TYPES.flatMap(([page, root]) =>
    examplesOn(page).flatMap(({ text, elements }) =>
      elements.filter(({ name }) => name === root).map(({ start, end }) => text.slice(start, end)),
    ),
  )
  return [
    ...manualGuests(random).flatMap((xml) => drivers.map((driver) => ({ xml, driver }))),
    ...others.map((xml): FreshCase => ({ xml, driver: 'generic' })),
  ]
}
