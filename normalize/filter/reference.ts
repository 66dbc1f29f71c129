import { where } from '../checks.ts'
import { each, inOrder, type Rule } from '../rule.ts'

export const readFilterReference: Rule = inOrder(
  each(
    'parameter',
    where('!@name or !@value', (parameter) => parameter.remove("it needs 'name' and 'value'")),
    (parameter) => {
      if (!/^\w+$/.test(parameter.get('name') ?? '') || !/^[\w.:]+$/.test(parameter.get('value') ?? '')) {
        parameter.remove("names and values are made of letters, digits and '_'; values also of '.' and ':'")
      }
    },
  ),
  where('!@filter', (reference) => reference.remove("it names no 'filter'")),
)
