import { grammarFor } from '../../schemas/load.ts'
import { documentTypes } from '../../schemas/types.ts'
import { generatedDocuments, generatedGuests } from '../../tools/fresh/documents.ts'
import { generate } from '../../tools/generator/generator.ts'
import { Random } from '../../tools/generator/random.ts'
import { toXml } from '../../tools/generator/sample.ts'

/** Seeded documents of every type from the grammar's generator, many of which libvirt accepts. */
export function generatedSamples(seed) {
  const random = new Random(seed)
  return [
    ...generatedGuests(600, random).map(({ xml }) => xml),
    ...generatedDocuments('network', 100, random).map(({ xml }) => xml),
    ...documentTypes.flatMap((type) =>
      Array.from({ length: 15 }, () => toXml(generate(grammarFor(type), random, 0.5))),
    ),
  ]
}
