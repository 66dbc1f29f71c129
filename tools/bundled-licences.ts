import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Metafile } from 'esbuild'

/** A package's licence file or, if it ships none, what its package.json declares. */
function licenceIn(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))
  if (file) return readFileSync(join(folder, file), 'utf8').trim()
  const { license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  if (typeof license !== 'string' || typeof author !== 'string')
    throw new Error(`${folder} is bundled, and names no licence or no author`)
  return `By ${author}, under the ${license} licence.`
}

/** The licences of the packages that went into a bundle, which must travel with it. */
export function bundledLicences(root: string, bundle: Metafile): string {
  const inputs = Object.keys(bundle.inputs)
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []))
  return [...folders]
    .sort()
    .map((folder) => `== ${folder.replace(/.*node_modules\//, '')}\n\n${licenceIn(join(root, folder))}\n`)
    .join('\n')
}
