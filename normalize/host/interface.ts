import { missing } from '../legacy/checks.ts'
import { each, inOrder, type Rule } from '../legacy/rule.ts'

export const normalizeHostInterface: Rule = inOrder(
  missing('!@name', "an interface needs a 'name'"),
  each('bridge/interface', missing('!@name', "an interface needs a 'name'")),
)
