import { parseXml } from '../xml/parse.ts'
import type { InputFile } from './files.ts'
import { complain } from './output.ts'

/** After a file has failed: says so if the cause is that it is no plain document. */
export async function hintAtLint({ name, bytes, limits }: InputFile): Promise<void> {
  const { whyLeftAlone } = await import('../template/kind.ts')
  const reason = whyLeftAlone(parseXml(bytes, limits), { fileName: name })
  if (reason) complain(`${name} ${reason}; check it with 'virxml lint'`)
}
