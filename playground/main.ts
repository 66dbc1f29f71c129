import { formatDocument } from '../format/format.ts'
import { fixAll } from '../lint/fix.ts'
import { isLibvirtDocument } from '../lint/recognize.ts'
import { knownReleases } from '../schemas/load.ts'
import { formatRelease, type Release, resolveTarget } from '../schemas/releases.ts'
import { isFatal } from '../xml/codes.ts'
import { parseXml } from '../xml/parse.ts'
import { assistance } from './assistance.ts'
import { createEditor, onChange, replaceText, textIn } from './code-editor.ts'
import { byId } from './dom.ts'
import { samples } from './examples.ts'
import { showDrift, showMatches } from './panels/comparisons.ts'
import { showFindings } from './panels/findings.ts'
import { showNormalForm } from './panels/normal-form.ts'
import { showTimeline } from './panels/timeline.ts'
import { setUpTabs } from './tabs.ts'

const PAUSE_MILLISECONDS = 120

const releasePicker = byId('release', HTMLSelectElement)
const examplePicker = byId('example', HTMLSelectElement)
const release = (): Release => resolveTarget(releasePicker.value).release
const input = createEditor('input', 'Your document', assistance(release), onChange(refreshSoon))
const fragment = createEditor('fragment', 'A fragment to match', onChange(refreshSoon))
const actual = createEditor('actual', 'The actual document', onChange(refreshSoon))

const panels = new Map<string, (libvirt: string) => void>([
  ['normal', (libvirt) => showNormalForm(textIn(input), libvirt)],
  ['releases', (libvirt) => showTimeline(input, libvirt)],
  ['match', () => showMatches(textIn(fragment), textIn(input))],
  ['diff', (libvirt) => showDrift(textIn(input), textIn(actual), libvirt)],
])
let shownPanel = 'normal'
let pause: ReturnType<typeof setTimeout> | undefined

function refresh(): void {
  showFindings(input, releasePicker.value)
  byId('format', HTMLButtonElement).disabled = parseXml(textIn(input)).findings.some(isFatal)
  panels.get(shownPanel)?.(releasePicker.value)
}

function refreshSoon(): void {
  // The offsets in the list of findings no longer fit the text.
  for (const stale of byId('findings', HTMLUListElement).querySelectorAll('button')) stale.disabled = true
  clearTimeout(pause)
  pause = setTimeout(refresh, PAUSE_MILLISECONDS)
}

function loadExample(): void {
  const example = samples[examplePicker.selectedIndex]
  replaceText(input, example?.xml ?? '')
  replaceText(fragment, example?.fragment ?? '')
  replaceText(actual, example?.actual ?? '')
}

releasePicker.append(...knownReleases.toReversed().map((one) => new Option(formatRelease(one))))
releasePicker.addEventListener('change', refresh)
examplePicker.append(...samples.map(({ name }) => new Option(name)))
examplePicker.addEventListener('change', loadExample)
byId('format', HTMLButtonElement).addEventListener('click', () => {
  const document = parseXml(textIn(input))
  if (isLibvirtDocument(document)) replaceText(input, formatDocument(document))
})
byId('fix', HTMLButtonElement).addEventListener('click', () =>
  replaceText(input, fixAll(parseXml(textIn(input)), { libvirt: releasePicker.value }, false).text),
)
loadExample()
setUpTabs((panel) => {
  shownPanel = panel
  refresh()
})
