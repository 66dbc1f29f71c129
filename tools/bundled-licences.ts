import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Metafile } from 'esbuild'

/** The licences of the packages that went into a bundle, which must travel with it. */
export function bundledLicences(root: string, bundle: Metafile): string {
  const inputs = Object.keys(bundle.inputs)
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []))
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name))
    if (!file) throw new Error(`${folder} is bundled, and has no licence file`)
    return `== ${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(root, folder, file), 'utf8').trim()}\n`
  })
  return texts.join('\n')
}
