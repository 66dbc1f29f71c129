import { VirXmlError } from '../xml/diagnostic.ts'

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id)
  if (element instanceof kind) return element
  throw new Error(`the page has no #${id}`)
}

/** Strings become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  if (className) element.className = className
  element.append(...content)
  return element
}

export function button(label: string, onClick: () => void, className = ''): HTMLButtonElement {
  const element = make('button', className, label)
  element.type = 'button'
  element.addEventListener('click', onClick)
  return element
}

/** Selects the option with a value, or else the first. */
export function choose(picker: HTMLSelectElement, wanted: string): void {
  picker.selectedIndex = Math.max(
    0,
    [...picker.options].findIndex(({ value }) => value === wanted),
  )
}

/** Long lists are cut, to keep the page quick. */
export const MOST_LISTED = 200

export function listOfItems<Item>(
  items: readonly Item[],
  row: (item: Item) => (Node | string)[],
): HTMLLIElement[] {
  const rows = items.slice(0, MOST_LISTED).map((item) => make('li', '', ...row(item)))
  return items.length > MOST_LISTED
    ? [...rows, make('li', '', `and ${items.length - MOST_LISTED} more`)]
    : rows
}

/** Shows what a function gives, or why it gives nothing. */
export function showOutcome(target: HTMLElement, compute: () => (Node | string)[]): void {
  try {
    target.replaceChildren(...compute())
  } catch (error) {
    if (!(error instanceof VirXmlError)) throw error
    target.replaceChildren(make('p', 'error', error.message))
  }
}
