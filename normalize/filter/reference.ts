import { where } from '../legacy/checks.ts'
import { each, inOrder, type Rule } from '../legacy/rule.ts'

export const readFilterReference: Rule = inOrder(
  each(
    'parameter',
    where('!@name or !@value', (parameter) => parameter.drop("it needs 'name' and 'value'")),
    (parameter) => {
      if (!/^\w+$/.test(parameter.get('name') ?? '') || !/^[\w.:]+$/.test(parameter.get('value') ?? '')) {
        parameter.drop("names and values are made of letters, digits and '_'; values also of '.' and ':'")
      }
    },
  ),
  where('!@filter', (reference) => reference.drop("it names no 'filter'")),
)
