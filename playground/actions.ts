import { decode } from '../xml/decode.ts'
import { VirXmlError } from '../xml/diagnostic.ts'
import { defaultLimits } from '../xml/parse.ts'
import { byId, make } from './dom.ts'

const NOTICE_MILLISECONDS = 8000
let noticeTimer: ReturnType<typeof setTimeout> | undefined

/** Shows for a while what an action did, or why it did nothing. */
export function notify(message: string): void {
  const notice = byId('notice', HTMLParagraphElement)
  notice.textContent = message
  clearTimeout(noticeTimer)
  noticeTimer = setTimeout(() => notice.replaceChildren(), NOTICE_MILLISECONDS)
}

export async function orNotify(action: () => unknown): Promise<void> {
  try {
    await action()
  } catch (error) {
    if (!(error instanceof VirXmlError)) throw error
    notify(error.message)
  }
}

/** Without a reason, it enables the button. `disabled` would hide the reason from keyboards and touch screens. */
export function disable(id: string, reason: string | undefined): void {
  const button = byId(id, HTMLButtonElement)
  button.setAttribute('aria-disabled', String(reason !== undefined))
  button.title = reason ?? ''
}

export function onPress(id: string, action: () => unknown): void {
  const button = byId(id, HTMLButtonElement)
  button.addEventListener('click', () =>
    button.getAttribute('aria-disabled') === 'true' ? notify(button.title) : orNotify(action),
  )
}

/** Makes a button ask for a file, which is decoded as the command would decode it. */
export function onOpen(id: string, take: (text: string, name: string) => void): void {
  const picker = Object.assign(make('input', ''), { type: 'file' })
  onPress(id, () => picker.click())
  picker.addEventListener('change', async () => {
    const file = picker.files?.[0]
    // Otherwise the same file could not be opened again.
    picker.value = ''
    if (!file) return
    const { maxBytes } = defaultLimits
    if (file.size > maxBytes) return notify(`${file.name} is larger than the limit of ${maxBytes} bytes`)
    const { text, finding } = decode(new Uint8Array(await file.arrayBuffer()))
    if (finding)
      notify(`${file.name}:${text.slice(0, finding.span.start).split('\n').length}: ${finding.message}`)
    else await orNotify(() => take(text, file.name))
  })
}

/** The clipboard API is missing from a page that came over plain HTTP from another machine. */
function copyBySelection(text: string): boolean {
  const { activeElement } = document
  const holder = make('textarea', 'unseen', text)
  document.body.append(holder)
  holder.select()
  const isCopied = document.execCommand('copy')
  holder.remove()
  if (activeElement instanceof HTMLElement) activeElement.focus()
  return isCopied
}

export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text)
    notify(confirmation)
  } catch {
    notify(copyBySelection(text) ? confirmation : 'The browser does not let this page copy.')
  }
}
