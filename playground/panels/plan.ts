import type { EditorView } from '@codemirror/view'
import { type Plan, type PlannedChange, plan } from '../../plan/plan.ts'
import { scriptOf } from '../../plan/script.ts'
import { parseXml } from '../../xml/parse.ts'
import { copy, disable, onPress } from '../actions.ts'
import { textIn } from '../code-editor.ts'
import { byId, make, showOutcome } from '../dom.ts'
import type { Target } from '../target.ts'
import { caveatRows, changeRows, counted } from './changes.ts'

const formatPicker = byId('plan-format', HTMLSelectElement)
const runningBox = byId('running', HTMLInputElement)
let textToCopy = ''

onPress('copy-plan', () => copy(textToCopy, "It is copied, with your document's passwords."))

function effectOf({ effect, destructive, reason }: PlannedChange): Node[] {
  const when = `${effect === 'now' ? 'now' : 'at the next start'}${reason ? `: ${reason}` : ''}`
  const harm = destructive ? [make('strong', 'error', 'destructive'), ', '] : []
  return [make('span', 'side', 'effect: ', ...harm, when)]
}

function headlineOf({ changes }: Plan): string {
  if (changes.length === 0) return 'Nothing to do'
  const now = changes.filter(({ effect }) => effect === 'now').length
  const destructive = changes.filter((change) => change.destructive).length
  return `${counted(changes)}: ${now} now, ${changes.length - now} at the next start; ${destructive} destructive`
}

export function showPlan(desired: EditorView, actual: EditorView, target: Target): void {
  const dump = textIn(actual).trim() === '' ? undefined : textIn(actual)
  // A guest's dump shows by its id that it runs. A network's does not.
  const isNetwork = parseXml(dump ?? '').root?.name === 'network'
  byId('running-label', HTMLLabelElement).hidden = !isNetwork
  textToCopy = ''
  showOutcome(byId('planned', HTMLDivElement), () => {
    const live = isNetwork && runningBox.checked ? dump : undefined
    const result = plan(textIn(desired), dump, { ...target, live })
    const headline = make(
      'p',
      'headline',
      dump ? headlineOf(result) : 'It does not exist yet, and will be defined',
    )
    const caveats = caveatRows(result.diagnostics?.filter(({ document }) => document !== 'live'))
    if (formatPicker.value === 'changes') {
      const [ours, theirs] = [
        { label: 'desired', view: desired },
        { label: 'actual', view: actual },
      ]
      return [headline, changeRows(dump ? result.changes : [], ours, theirs, effectOf), caveats]
    }
    const isScript = formatPicker.value === 'sh'
    textToCopy = isScript ? scriptOf(result.commands) : result.xml
    const warnings = isScript
      ? []
      : (result.warnings ?? []).map((one) => make('p', 'warning', `Note: ${one}.`))
    return [headline, ...warnings, caveats, make('pre', '', textToCopy)]
  })
  disable(
    'copy-plan',
    textToCopy ? undefined : 'Show the document to define or the script, and then copy it.',
  )
}
