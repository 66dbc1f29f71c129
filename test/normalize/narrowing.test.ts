import { expect, it } from 'vitest'
import { lint } from '../../index.ts'
import { variables } from '../../normalize/conditions/compile.ts'
import {
  collectQuestions,
  isValue,
  OTHER_VALUE,
  Question,
  verdictOn,
} from '../../normalize/conditions/questions.ts'
import { conditionFrom } from '../../normalize/conditions.ts'
import { allRuleSets } from '../../normalize/documents.ts'
import { inspect } from '../../normalize/inspect.ts'
import { pathFrom } from '../../normalize/paths.ts'
import { RUNS_BEFORE_NARROWING } from '../../normalize/rules/check-index.ts'
import { casesOf } from '../../tools/witnesses/documents.ts'
import { readWitnesses } from '../../tools/witnesses/format.ts'
import { parseXml } from '../../xml/parse.ts'
import { codesOf, guest } from '../support/documents.ts'

const rules = new Map(
  allRuleSets.flatMap(({ places, checks }) =>
    checks.map(({ refusal, check }) => [
      refusal.name,
      { places, text: typeof check.when === 'string' ? check.when : check.provided },
    ]),
  ),
)

function answersOf(expression, node, target) {
  const questions = new Map()
  collectQuestions(expression, questions)
  const answers = new Map(['board', 'x86', 'host'].map((name) => [`$${name}`, variables.get(name)(target)]))
  for (const [key, values] of questions) {
    const answer = new Question(key).answerFor(node)
    answers.set(key, isValue(answer) && !values.includes(answer) ? OTHER_VALUE : answer)
  }
  return answers
}

it("never judges a rule's condition otherwise from answers than from the element", () => {
  const wrong = []
  const decided = { true: 0, false: 0 }
  for (const witness of readWitnesses()) {
    const { places, text } = rules.get(witness.refusal) ?? {}
    for (const { xml } of text ? Object.values(casesOf(witness)) : []) {
      const { model, target } = inspect(parseXml(xml), {})
      const { expression, holds } = conditionFrom(text)
      const paths = places.filter((place) => place.split('/')[0] === model?.name)
      for (const node of paths.flatMap((place) => pathFrom(place.replace(/^[^/]*/, '.')).nodes(model))) {
        const verdict = verdictOn(expression, answersOf(expression, node, target))
        if (verdict === undefined) continue
        decided[verdict]++
        if (verdict !== holds(node, target)) wrong.push(witness.refusal)
      }
    }
  }
  expect(wrong).toEqual([])
  expect(Math.min(decided.true, decided.false)).toBeGreaterThan(100)
})

it('finds the same mistakes before and after the index of checks narrows itself', () => {
  const inputs = [
    "<input type='mouse' bus='usb'/>",
    "<input type='tablet' bus='ps2'/>",
    "<input type='tablet' bus='virtio'><address type='pci' domain='1' bus='0' slot='9'/></input>",
  ]
  const rounds = Array.from({ length: RUNS_BEFORE_NARROWING * 3 }, () =>
    inputs.map((input) => codesOf(lint(guest(input), { libvirt: '12.7.0' }))),
  )
  expect(rounds[0].map(({ length }) => length)).toEqual([0, 1, 1])
  expect(rounds).toEqual(rounds.map(() => rounds[0]))
})

it('finds a mistake for more releases than it keeps indexes for', () => {
  const xml = guest("<input type='tablet' bus='ps2'/>")
  const counts = Array.from(
    { length: 400 },
    (_, minor) => lint(xml, { libvirt: `11.${minor}.0` }).diagnostics.length,
  )
  expect(new Set(counts)).toEqual(new Set([1]))
})
