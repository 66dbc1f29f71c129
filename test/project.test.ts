import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, normalize } from 'node:path'
import { pino } from 'pino'
import { expect, it } from 'vitest'
import { buildProgram } from '../cli/program.ts'
import * as library from '../index.ts'
import { lintCodes } from '../lint/codes.ts'
import { fragmentCodes } from '../match/codes.ts'
import { noticeCodes } from '../normalize/codes.ts'
import { buildApp } from '../server/app.ts'
import { projectFolder } from './support/cli.ts'

/** A folder imports only from itself and the rows above it. */
const ROWS = [
  ['xml'],
  ['relaxng'],
  ['schemas'],
  ['validate'],
  ['hosts', 'template'],
  ['probe', 'normalize', 'format'],
  ['match', 'lint', 'object'],
  ['plan'],
  ['editor'],
  ['server', 'playground'],
  ['cli'],
  ['vscode'],
]
const FIRST_NODE_ROW = ROWS.findIndex((row) => row.includes('server'))
const rowOf = (file) => ROWS.findIndex((row) => row.includes(file.split('/')[0]))

it('imports one way, and keeps Node out of what runs in a browser', () => {
  const files = ROWS.flat().flatMap((folder) =>
    readdirSync(join(projectFolder, folder), { recursive: true }).map((file) => join(folder, file)),
  )
  const wrong = files
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) =>
      [
        ...readFileSync(join(projectFolder, file), 'utf8').matchAll(
          /(?:from |import\()'(\.[^']*\.ts|node:[^']*)'/g,
        ),
      ].flatMap(([, path]) => {
        const target = normalize(join(dirname(file), path))
        const isAllowed = path.startsWith('node:')
          ? rowOf(file) >= FIRST_NODE_ROW
          : target.split('/')[0] === file.split('/')[0] || (rowOf(target) >= 0 && rowOf(target) < rowOf(file))
        return isAllowed ? [] : `${file}: ${path}`
      }),
    )
  expect(files.length).toBeGreaterThan(200)
  expect(wrong).toEqual([])
})

const codes = [...new Set([...lintCodes.keys(), ...Object.keys({ ...fragmentCodes, ...noticeCodes })])].sort()

function flagsOf(command, prefix) {
  const own = [
    prefix,
    ...command.options.map(
      ({ flags, argChoices }) => `${prefix} ${flags}${argChoices ? ` ${argChoices.join('|')}` : ''}`,
    ),
  ]
  return [...own, ...command.commands.flatMap((inner) => flagsOf(inner, `${prefix} ${inner.name()}`))]
}

// A released line is never removed or changed; see "Compatibility" in the README.
it('keeps its public surface', async () => {
  const program = buildProgram()
  const app = await buildApp(
    { maxBytes: 1, maxDiagnostics: 1, timeoutSeconds: 1, rateLimit: 0, trustedProxies: [] },
    pino({ level: 'silent' }),
  )
  await app.ready()
  const routes = Object.entries(app.swagger().paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { parameters = [] }]) =>
      `${method.toUpperCase()} ${path} ${parameters.map(({ name }) => name).join(' ')}`.trim(),
    ),
  )
  const exports = Object.entries(library).map(
    ([name, value]) => `export ${name}${typeof value === 'number' ? ` = ${value}` : ''}`,
  )
  const surface = [
    ...exports.sort(),
    ...flagsOf(program, 'virxml'),
    ...codes.map((code) => `code ${code}`),
    ...routes,
  ]
  await expect(`${surface.join('\n')}\n`).toMatchFileSnapshot('../fixtures/public-surface.txt')
})
