import { formatDocument } from '../format/format.ts'
import { fixAll } from '../lint/fix.ts'
import { isLibvirtDocument } from '../lint/recognize.ts'
import { whyLeftAlone } from '../template/kind.ts'
import { isFatal } from '../xml/codes.ts'
import { parseXml } from '../xml/parse.ts'
import { copy, disable, notify, onOpen, onPress, orNotify } from './actions.ts'
import { assistance } from './assistance.ts'
import { createEditor, onChange, replaceText, textIn } from './code-editor.ts'
import { byId, choose } from './dom.ts'
import { samples } from './examples.ts'
import { showDrift, showMatches } from './panels/comparisons.ts'
import { showFindings } from './panels/findings.ts'
import { showNormalForm } from './panels/normal-form.ts'
import { showPlan } from './panels/plan.ts'
import { showTimeline } from './panels/timeline.ts'
import { chosenReading, readAsFile, readingPicker, whatElse } from './reading.ts'
import { setUpTabs } from './tabs.ts'
import { chosenTarget, restoreTarget, setUpTarget, type Target, targetAsWork } from './target.ts'
import { keep, keptWork, linkedWork, linkTo, type Work } from './work.ts'

const PAUSE_MILLISECONDS = 120

const examplePicker = byId('example', HTMLSelectElement)
const input = createEditor('input', 'Your document', assistance(chosenTarget), onChange(refreshSoon))
const fragment = createEditor('fragment', 'A fragment to match', onChange(refreshSoon))
const actual = createEditor('actual', 'The actual document', onChange(refreshSoon))
const editors = Object.entries({ xml: input, fragment, actual })
const checkBoxes = ['advice', 'abi', 'running'].map((id) => byId(id, HTMLInputElement))

/** By the id of their tab panel in index.html. */
const panels = new Map<string, (target: Target) => void>([
  ['normal', (target) => showNormalForm(textIn(input), target)],
  ['releases', (target) => showTimeline(input, target)],
  ['match', () => showMatches(fragment, input)],
  ['diff', (target) => showDrift(input, actual, target)],
  ['plan', (target) => showPlan(input, actual, target)],
])
let shownPanel = 'normal'
let pause: ReturnType<typeof setTimeout> | undefined
let wasKept = true

function currentWork(): Work {
  return {
    ...Object.fromEntries(editors.map(([name, view]) => [name, textIn(view)])),
    ...Object.fromEntries(checkBoxes.filter(({ checked }) => checked).map(({ id }) => [id, 'on'])),
    reading: readingPicker.value,
    ...targetAsWork(),
  }
}

function showTexts(work: Work): void {
  for (const [name, view] of editors) replaceText(view, work[name] ?? '')
  for (const box of checkBoxes) box.checked = work[box.id] === 'on'
  choose(readingPicker, work.reading ?? '')
}

function restore(work: Work): void {
  showTexts(work)
  restoreTarget(work)
}

function keepWork(): void {
  const isKept = keep(currentWork())
  if (wasKept && !isKept) notify('The browser cannot store this text, so a reload would lose it.')
  wasKept = isKept
}

function whyNotFormat(): string | undefined {
  const document = parseXml(textIn(input))
  const reason = whyLeftAlone(document, chosenReading(document.text))
  if (reason) return `This text ${reason}, so it is left as it is.`
  if (document.findings.some(isFatal))
    return 'Formatting needs well-formed XML. Mend the syntax errors first.'
  return isLibvirtDocument(document) ? undefined : 'Only a libvirt document can be formatted.'
}

function refresh(): void {
  const target = chosenTarget()
  const example = samples.findIndex(({ work }) => work.xml === textIn(input))
  // The first choice stands for the user's own text.
  examplePicker.selectedIndex = example + 1
  keepWork()
  showFindings(input, target)
  disable('format', whyNotFormat())
  const other = whatElse(textIn(input))
  const obstacle = byId('not-plain', HTMLParagraphElement)
  obstacle.hidden = !other
  if (other)
    obstacle.textContent = `This text ${other}, so only its findings are shown. These tabs need the XML that it produces. If it is XML as it stands, choose Read as: Plain XML.`
  else panels.get(shownPanel)?.(target)
}

function refreshSoon(): void {
  // The offsets behind these buttons no longer fit the text.
  for (const stale of document.querySelectorAll<HTMLButtonElement>('main li button')) stale.disabled = true
  clearTimeout(pause)
  pause = setTimeout(refresh, PAUSE_MILLISECONDS)
}

async function openLink(): Promise<void> {
  const work = await linkedWork(location.hash)
  if (!work) return
  // Otherwise a reload would bring the link's text back, over the user's edits.
  history.replaceState(null, '', location.href.split('#')[0])
  restore(work)
}

examplePicker.append(
  Object.assign(new Option('Your own text'), { disabled: true }),
  ...samples.map(({ name }) => new Option(name)),
)
examplePicker.addEventListener('change', () => {
  const { work = {}, tab } = samples[examplePicker.selectedIndex - 1] ?? {}
  showTexts(work)
  if (tab) byId(`tab-${tab}`, HTMLButtonElement).click()
})
for (const control of [...checkBoxes, readingPicker, byId('plan-format', HTMLSelectElement)])
  control.addEventListener('change', refresh)
setUpTarget(refresh)
onOpen('open', (text, name) => {
  readAsFile(name)
  replaceText(input, text)
})
for (const id of ['open-actual', 'open-existing']) onOpen(id, (text) => replaceText(actual, text))
onPress('copy', () => copy(textIn(input), 'Your document is copied.'))
onPress('link', async () =>
  copy(await linkTo(currentWork()), 'The link is copied. It holds all your text, passwords included.'),
)
onPress('format', () =>
  replaceText(input, formatDocument(parseXml(textIn(input)), chosenReading(textIn(input)))),
)
onPress('fix', () =>
  replaceText(
    input,
    fixAll(parseXml(textIn(input)), { ...chosenTarget(), ...chosenReading(textIn(input)) }, false).text,
  ),
)
addEventListener('hashchange', () => orNotify(openLink))
addEventListener('pagehide', keepWork)

void orNotify(() => restore(keptWork() ?? samples[0]?.work ?? {}))
void orNotify(openLink)
setUpTabs((panel) => {
  shownPanel = panel
  // Diff and Plan share the editor of the actual document.
  document.querySelector(`#${panel} .options`)?.before(byId('actual', HTMLDivElement))
  refresh()
})
