import { missing } from '../checks.ts'
import { each, inOrder, type Rule } from '../rule.ts'

export const normalizeHostInterface: Rule = inOrder(
  missing('!@name', "an interface needs a 'name'"),
  each('bridge/interface', missing('!@name', "an interface needs a 'name'")),
)
