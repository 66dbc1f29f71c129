import { allRuleSets } from '../normalize/documents.ts'
import { fullGrammar } from '../schemas/load.ts'
import { documentTypes } from '../schemas/types.ts'
import { annotationPathMistakes } from './grammar/check-annotation-paths.ts'
import { PathChecker } from './grammar/check-paths.ts'
import { ruleMistakes } from './grammar/check-rules.ts'
import { rootShapes } from './grammar/place-types.ts'

// Lone devices are left out, since the guest's grammar covers them.
const documents = new Map(
  documentTypes.flatMap((type) => (type === 'device' ? [] : [[type, fullGrammar(type)]])),
)
const checker = new PathChecker(rootShapes(documents))
const mistakes = [
  ...annotationPathMistakes(documents.values(), checker),
  ...ruleMistakes(allRuleSets, checker),
]
for (const mistake of mistakes) console.error(mistake)
if (mistakes.length > 0) process.exitCode = 1
