import type { Pattern } from '../relaxng/pattern.ts'
import { documentUse, type FeatureUse, namesBelow, usesBelow, valuesOf } from '../schemas/features.ts'
import { type DocumentType, documentTypes } from '../schemas/types.ts'

export interface SearchResult {
  /** Full paths: elements and attributes before values, and the shallowest first. */
  readonly paths: string[]
  /** Every name that the search met, for a spelling suggestion. */
  readonly names: Set<string>
}

interface Place {
  readonly steps: readonly string[]
  readonly uses: readonly FeatureUse[]
  /** The content of every element on the way here. */
  readonly above: readonly Pattern[]
}

/** What a lone device or <cpu> holds is found in a guest already. */
const SEARCHED_TYPES = documentTypes.filter((type) => type !== 'device' && type !== 'cpu')

function plain(path: string): string {
  return path.replaceAll('@', '').toLowerCase()
}

/** Finds the elements and attributes whose path ends in `hyperv` or `driver/cache`, and the values so named. */
export function searchByName(ending: string, type?: DocumentType): SearchResult {
  const wanted = `/${plain(ending)}`
  const [elements, values]: [string[], string[]] = [[], []]
  const names = new Set<string>()
  const pending = (type ? [type] : SEARCHED_TYPES).map(
    (one): Place => ({
      steps: [],
      above: [],
      uses: [documentUse(one)],
    }),
  )
  for (const holder of pending) {
    for (const name of namesBelow(holder.uses)) {
      const steps = [...holder.steps, name]
      const uses = usesBelow(holder.uses, name)
      const path = steps.join('/')
      const plainPath = `/${plain(path)}`
      names.add(name.replace('@', ''))
      if (plainPath.endsWith(wanted)) elements.push(path)
      for (const value of valuesOf(uses)) {
        const lower = value.toLowerCase()
        if (`/${lower}` === wanted || `${plainPath}=${lower}`.endsWith(wanted))
          values.push(`${path}=${value}`)
      }
      // A backing store holds another, and a snapshot holds a whole guest; their content is listed once.
      const isNestedGuest = steps.length > 1 && !type && namesBelow(uses).includes('on_poweroff')
      const isNestedInItself = uses.every(({ content }) => holder.above.includes(content))
      if (name.startsWith('@') || isNestedGuest || isNestedInItself) continue
      pending.push({ steps, uses, above: [...holder.above, ...uses.map(({ content }) => content)] })
    }
  }
  return { paths: [...elements, ...values], names }
}
