import { parseXml } from '../xml/parse.ts'
import type { InputFile } from './files.ts'
import { complain } from './output.ts'

/** After a file has failed: tells the user if the cause is that it is a template, or otherwise not plain XML. */
export async function hintAtLint({ name, bytes, limits }: InputFile): Promise<void> {
  const { whyLeftAlone } = await import('../template/kind.ts')
  const reason = whyLeftAlone(parseXml(bytes, limits), { fileName: name })
  if (reason) complain(`${name} ${reason}; check it with 'virxml lint'`)
}
