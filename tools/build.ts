import { execFileSync } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'

const root = resolve(import.meta.dirname, '..')
const dist = join(root, 'dist')

async function bundleLibraryAndCommand(): Promise<void> {
  await build({
    absWorkingDir: root,
    entryPoints: { index: 'index.ts', virxml: 'cli/main.ts', 'server-thread': 'server/api/thread.ts' },
    outdir: dist,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
  })
  chmodSync(join(dist, 'virxml.js'), 0o755)
}

/** A classic script, so that the page also works when it is opened as a file. */
async function bundlePlayground(): Promise<void> {
  await build({
    absWorkingDir: root,
    entryPoints: [
      { in: 'playground/main.ts', out: 'playground' },
      { in: 'playground/playground.css', out: 'playground' },
      { in: 'playground/index.html', out: 'index' },
    ],
    outdir: join(dist, 'playground'),
    loader: { '.xml': 'text', '.html': 'copy' },
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2023',
  })
}

function writeDeclarations(): void {
  const compiler = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  execFileSync(process.execPath, [compiler, '--project', join(root, 'tsconfig.build.json')], {
    stdio: 'inherit',
  })
}

rmSync(dist, { recursive: true, force: true })
await Promise.all([bundleLibraryAndCommand(), bundlePlayground()])
writeDeclarations()
