import { VirXmlError } from '../xml/diagnostic.ts'
import { defaultLimits } from '../xml/parse.ts'

/** All that the user has entered, by the name of its field. Links hold it, so a name never changes its meaning. */
export type Work = Readonly<Record<string, string>>

const STORAGE_KEY = 'virxml'
const LINK_MARK = '#v1='

function workFrom(json: string): Work {
  return Object.fromEntries(
    Object.entries<unknown>(JSON.parse(json)).flatMap(([name, text]) =>
      typeof text === 'string' ? [[name, text]] : [],
    ),
  )
}

/** For this tab alone, since a guest may hold passwords. Returns false where the browser has no room, or forbids it. */
export function keep(work: Work): boolean {
  try {
    // An older text must not come back in place of one that did not fit.
    sessionStorage.removeItem(STORAGE_KEY)
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(work))
    return true
  } catch {
    return false
  }
}

export function keptWork(): Work | undefined {
  try {
    return workFrom(sessionStorage.getItem(STORAGE_KEY) ?? '')
  } catch {
    return undefined
  }
}

/** The work goes in the fragment, which a browser sends to no server: JSON, deflated, in base64url. */
export async function linkTo(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate'))
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  const fragment = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  return `${location.href.split('#')[0]}${LINK_MARK}${fragment}`
}

/** Throws a VirXmlError for a link that is damaged. */
export async function linkedWork(fragment: string): Promise<Work | undefined> {
  if (!fragment.startsWith(LINK_MARK)) return undefined
  const { maxBytes } = defaultLimits
  let size = 0
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next): void {
      size += chunk.length
      if (size > maxBytes) next.error()
      else next.enqueue(chunk)
    },
  })
  try {
    const binary = atob(fragment.slice(LINK_MARK.length).replaceAll('-', '+').replaceAll('_', '/'))
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream()
    return workFrom(
      await new Response(packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit)).text(),
    )
  } catch {
    const cause =
      size > maxBytes ? `holds more than the limit of ${maxBytes} bytes` : 'is damaged or was cut short'
    throw new VirXmlError('invalid-option', `This link ${cause}, so it was not opened.`)
  }
}
