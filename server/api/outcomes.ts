import { format } from '../../format/format.ts'
import { normalize } from '../../normalize/normalize.ts'
import { convert, isXml } from '../../object/text/convert.ts'
import { plan } from '../../plan/plan.ts'
import { scriptOf } from '../../plan/script.ts'
import { whyLeftAlone } from '../../template/kind.ts'
import { parseXml } from '../../xml/parse.ts'
import { encodedLike } from './encodings.ts'
import type { Outcome, Values } from './operation.ts'

// The operations whose answer can also be a plain file.

export function runNormalize(values: Values): Outcome {
  const result = normalize(values.xml ?? '', values)
  return { result, plain: () => result.xml }
}

export function runFormat(values: Values): Outcome {
  const { xml: input = '', limits } = values
  const xml = format(input, values)
  const isLeftAlone = whyLeftAlone(parseXml(input, limits), values) !== undefined
  return {
    result: { xml },
    plain: () => encodedLike(input, xml),
    notes: isLeftAlone ? ['not-formatted'] : [],
  }
}

export function runConvert({ xml: input = '', limits }: Values): Outcome {
  const { text, droppedComments } = convert(input, { limits })
  return {
    result: isXml(input) ? JSON.parse(text) : { xml: text },
    plain: (type) => convert(input, { to: type === 'application/yaml' ? 'yaml' : 'xml', limits }).text,
    notes: droppedComments ? ['dropped-comments'] : [],
  }
}

export function runPlan(values: Values): Outcome {
  const result = plan(values.desired ?? '', values.actual, values)
  return {
    result,
    plain: (type) => (type === 'application/xml' ? result.xml : scriptOf(result.commands)),
    notes: (result.warnings ?? []).map(() => 'unseen-secret'),
  }
}
