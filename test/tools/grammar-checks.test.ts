import { readFileSync } from 'node:fs'
import { expect, it, onTestFinished } from 'vitest'
import { allRefusals } from '../../normalize/rules/refusal.ts'
import { rulesFor } from '../../normalize/rules/rule-set.ts'
import { loadSchema } from '../../relaxng/load.ts'
import { fullGrammar } from '../../schemas/load.ts'
import { annotationPathMistakes } from '../../tools/grammar/check-annotation-paths.ts'
import { PathChecker } from '../../tools/grammar/check-paths.ts'
import { ruleMistakes } from '../../tools/grammar/check-rules.ts'
import { rootShapes } from '../../tools/grammar/place-types.ts'

const guests = new PathChecker(rootShapes(new Map([['domain', fullGrammar('domain')]])))

function mistakesInRule(place, check) {
  onTestFinished(() => allRefusals.delete('planted'))
  const planted = { code: 'invalid-value', at: '.', message: 'no', ...check }
  return ruleMistakes([rulesFor(place, { refusals: { planted } })], guests)
}

it('passes a rule whose paths and values exist', () => {
  const check = { at: 'iotune', when: "target/@bus = 'ide'", message: '{target/@dev} has {$setting}' }
  expect(mistakesInRule('domain/devices/disk', check)).toEqual([])
})

it.each([
  ['domain/devices/dsik', {}, 'dsik'],
  ['domain/devices/disk', { at: 'iotun' }, 'iotun'],
  // It exists, but not here.
  ['domain/devices/disk', { at: 'driver/@txmode' }, 'txmode'],
  ['domain/devices/disk', { when: "target/@bus = 'virito'" }, 'virito'],
  ['domain/devices/disk', { when: "../controller[@tpye = 'usb']" }, 'tpye'],
  ['domain/devices/disk', { when: "$board = 'q53'" }, 'q53'],
  ['domain/devices/disk', { when: '$bord' }, 'bord'],
  ['domain/devices/disk', { message: '{target/@dve} is wrong' }, 'dve'],
  ['domain/devices/disk', { at: 'driver/@cache', replacement: 'nnoe' }, 'nnoe'],
])('points at the typo in a rule for %s with %j', (place, check, typo) => {
  expect(mistakesInRule(place, check)).toEqual([
    expect.stringMatching(`^in the refusal 'planted': .*${typo}`),
  ])
})

function mistakesInAnnotation(annotation, onElement = '') {
  const [declaration] = /^namespace v .*/m.exec(readFileSync('schemas/domain/domain.rnc', 'utf8'))
  const pattern = loadSchema(
    'test.rnc',
    () => `${declaration}
      start = element card { attribute model { "usb" | "pci" }?, [ ${annotation} ] attribute speed { "low" | "high" }?,
        [ ${onElement} ] element port { attribute id { text }? }* }`,
  )
  return annotationPathMistakes([pattern], new PathChecker(rootShapes(new Map([['domain', pattern]]))))
}

it('passes annotations whose paths and values exist', () => {
  expect(mistakesInAnnotation(`v:when = "@model = 'usb'" v:default = "low"`, 'v:sort = "@id"')).toEqual([])
})

it.each([
  [`v:when = "@modle = 'usb'"`, '', 'modle'],
  [`v:when = "@model = 'ubs'"`, '', 'ubs'],
  ['v:default = "lwo"', '', 'lwo'],
  ['v:omit = "low hihg"', '', 'hihg'],
  ['', 'v:sort = "@di"', 'di'],
  ['', 'v:key = "@id, @naem"', 'naem'],
])('points at the typo in the annotation %s%s', (annotation, onElement, typo) => {
  expect(mistakesInAnnotation(annotation, onElement)).toEqual([
    expect.stringMatching(`below \\S+: .*${typo}`),
  ])
})
