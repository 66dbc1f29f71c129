import { execFileSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { type BuildOptions, build } from 'esbuild'
import { manPage } from '../cli/manual/man-page.ts'
import { buildProgram } from '../cli/program.ts'
import project from '../package.json' with { type: 'json' }
import { bundledLicences } from './bundled-licences.ts'
import { dataInFiles, lazyChildProcess } from './quick-start.ts'

const root = resolve(import.meta.dirname, '..')
const dist = join(root, 'dist')

const forNode = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: Object.keys(project.dependencies),
} satisfies BuildOptions

const script = { ...forNode, format: 'cjs', outExtension: { '.js': '.cjs' } } satisfies BuildOptions

async function bundleLibrary(): Promise<void> {
  await build({
    ...forNode,
    entryPoints: {
      index: 'index.ts',
      'server-thread': 'server/api/thread.ts',
    },
    chunkNames: 'library-[hash]',
    splitting: true,
    format: 'esm',
    mainFields: ['module', 'main'],
    // yaml's build for Node is CommonJS, whose `require` does not work in an ES module.
    alias: { yaml: './node_modules/yaml/browser/index.js' },
  })
}

/**
 * Fastify is bundled, not installed: one of its dependencies, used only in tests, asks for Node 22, so Yarn would
 * refuse to install virxml on Node 20. For the same reason package.json pins light-my-request. The bundle is a file
 * of its own, which only `serve` loads.
 */
async function bundleFastify(): Promise<void> {
  const { metafile } = await build({
    ...script,
    entryPoints: { fastify: 'fastify' },
    external: ['pino', 'light-my-request'],
    metafile: true,
  })
  writeFileSync(join(dist, 'fastify-licences.txt'), bundledLicences(root, metafile))
}

/** The command is bundled as CommonJS, which starts sooner. See cli/launch.ts. */
async function bundleCommand(): Promise<void> {
  await build({
    ...script,
    entryPoints: { virxml: 'cli/launch.ts' },
    define: { 'import.meta.dirname': '__dirname' },
  })
  chmodSync(join(dist, 'virxml.cjs'), 0o755)
  const quickToLoad = {
    ...script,
    plugins: [lazyChildProcess, dataInFiles(dist, 'command-data')],
    // Finding a package takes longer than running it, and every lint needs this one.
    external: [...script.external.filter((name) => name !== 'ipaddr.js'), './fastify.cjs'],
    mainFields: ['module', 'main'],
    minify: true,
  } satisfies BuildOptions
  await build({ ...quickToLoad, entryPoints: { 'lint-thread': 'cli/repository/lint-thread.ts' } })
  const { metafile } = await build({
    ...quickToLoad,
    entryPoints: { command: 'cli/main.ts' },
    alias: { fastify: './fastify.cjs' },
    banner: { js: '(function (module, require, __filename) {' },
    footer: { js: '})' },
    define: { 'import.meta.url': '__filename' },
    supported: { 'dynamic-import': false },
    metafile: true,
  })
  // One other character doubles the time and memory that reading the bundle takes.
  const source = readFileSync(join(dist, 'command.cjs'), 'utf8')
  const foreign = source.search(/\P{ASCII}/u)
  if (foreign >= 0)
    throw new Error(`write the last character as an escape: ${source.slice(foreign - 40, foreign + 1)}`)
  writeFileSync(join(dist, 'command-licences.txt'), bundledLicences(root, metafile))
}

/** A classic script, so that the page also works when it is opened as a file. */
async function bundlePlayground(): Promise<void> {
  const { metafile } = await build({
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
    metafile: true,
  })
  writeFileSync(join(dist, 'playground/licences.txt'), bundledLicences(root, metafile))
}

function writeDeclarations(): void {
  const compiler = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  execFileSync(process.execPath, [compiler, '--project', join(root, 'tsconfig.build.json')], {
    stdio: 'inherit',
  })
}

/** The compiler writes declarations for every module. Keep only those that the public types refer to. */
function pruneDeclarations(): void {
  const types = join(dist, 'types')
  const needed = new Set([join(types, 'index.d.ts')])
  for (const file of needed) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.[^'"]*)\.[jt]s['"]/g))
      needed.add(join(dirname(file), `${path}.d.ts`))
  }
  for (const name of readdirSync(types, { recursive: true, encoding: 'utf8' })) {
    if (name.endsWith('.d.ts') && !needed.has(join(types, name))) rmSync(join(types, name))
  }
}

// With --command, only the command is bundled again, which takes a fraction of the time.
if (process.argv.includes('--command')) await bundleCommand()
else {
  rmSync(dist, { recursive: true, force: true })
  await Promise.all([bundleLibrary(), bundleCommand(), bundleFastify(), bundlePlayground()])
  writeFileSync(join(dist, 'virxml.1'), manPage(buildProgram()))
  writeDeclarations()
  pruneDeclarations()
}
