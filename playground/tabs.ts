import { byId } from './dom.ts'

const STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
])

/** Makes the page's tabs work by mouse and by arrow keys. `onSelect` gets the id of the panel that is shown. */
export function setUpTabs(onSelect: (panel: string) => void): void {
  const tabs = [...document.querySelectorAll<HTMLButtonElement>('[role=tab]')]
  const panelOf = (tab: HTMLElement): string => tab.getAttribute('aria-controls') ?? ''
  const choose = (chosen: HTMLButtonElement): void => {
    for (const tab of tabs) {
      tab.setAttribute('aria-selected', String(tab === chosen))
      tab.tabIndex = tab === chosen ? 0 : -1
      byId(panelOf(tab), HTMLDivElement).hidden = tab !== chosen
    }
    onSelect(panelOf(chosen))
  }
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener('click', () => choose(tab))
    tab.addEventListener('keydown', ({ key }) => {
      const next = STEPS.has(key) ? tabs.at((index + (STEPS.get(key) ?? 0)) % tabs.length) : undefined
      next?.focus()
      next?.click()
    })
  }
  if (tabs[0]) choose(tabs[0])
}
