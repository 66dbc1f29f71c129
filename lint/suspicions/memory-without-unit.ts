import { osTypeOf } from '../../normalize/domain/guest.ts'
import { nodesAt } from '../../normalize/paths.ts'
import { parseUnsigned } from '../../normalize/values/numbers.ts'
import { readableSize } from '../../normalize/values/sizes.ts'
import { elementOf, type Named } from '../../validate/diagnose/mistake.ts'
import { addAttribute, guess } from '../../validate/messages/edits.ts'
import { childElements, findAttribute, ownText } from '../../xml/tree.ts'
import { aboutValue, asWritten, type LintRule, modelOf, type Report } from '../rule.ts'

/** The unit that a bare number was probably meant in, if as KiB it is under 64 MiB, or 1 TiB and more. */
function likelierUnit(amount: bigint): string | undefined {
  if (amount >= 2n ** 30n) return 'bytes'
  if (amount >= 65_536n) return undefined
  return amount < 128n ? 'GiB' : 'MiB'
}

function checkSize(node: Named, text: string): Report | undefined {
  const element = elementOf(node)
  if (findAttribute(element, 'unit')) return undefined
  const amount = parseUnsigned(node.kind === 'element' ? ownText(node) : node.value, 10)
  const unit = amount && likelierUnit(amount)
  if (!unit) return undefined
  const message = `<${element.name}> has no unit, so ${amount} counts in KiB and means ${readableSize(amount * 1024n)}; add unit='${unit}', or unit='KiB' if that is right`
  return {
    ...aboutValue(node, message),
    fix: guess(`add unit='${unit}'`, addAttribute(text, element, 'unit', unit)),
  }
}

export const memoryWithoutUnit: LintRule = {
  code: 'memory-without-unit',
  severity: 'warning',
  summary: 'A size of memory has no unit, and is unlikely to be meant in KiB',
  *check(subject): Iterable<Report> {
    const guest = modelOf(subject, 'domain')
    // A container can do with very little.
    if (!guest || osTypeOf(guest) === 'exe') return
    const sizes = [
      ...childElements(subject.root).filter(({ name }) => name === 'memory' || name === 'currentMemory'),
      ...nodesAt(guest, 'cpu/numa/cell').map((cell) => asWritten(cell, 'memory')),
    ]
    const reports = sizes
      .map((size) => size && checkSize(size, subject.document.text))
      .filter((one) => one !== undefined)
    const [first] = reports
    // One misunderstanding causes them all, so they get one finding.
    if (first?.fix)
      yield { ...first, fix: { ...first.fix, edits: reports.flatMap(({ fix }) => fix?.edits ?? []) } }
  },
}
