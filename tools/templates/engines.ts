import { execFileSync } from 'node:child_process'
import type { Engine } from './generate.ts'

export interface Job {
  readonly template: string
  readonly variables: object
}

const JINJA = `
import jinja2, json, sys
environment = jinja2.Environment(keep_trailing_newline=True)
json.dump([environment.from_string(job['template']).render(v=job['variables']) for job in json.load(sys.stdin)], sys.stdout)
`
const ERB = `
require 'erb'
require 'json'
print JSON.generate(JSON.parse(STDIN.read).map { |job| ERB.new(job['template']).result_with_hash(v: job['variables']) })
`
/** Debian's own Python, which has python3-jinja2 whatever else is on the path. */
const COMMANDS: Record<Engine, [string, ...string[]]> = {
  jinja: ['/usr/bin/python3', '-X', 'utf8', '-c', JINJA],
  erb: ['ruby', '-E', 'UTF-8', '-e', ERB],
}

/** What the real engine prints for each template. */
export function renderWith(engine: Engine, jobs: readonly Job[]): string[] {
  const [program, ...words] = COMMANDS[engine]
  const input = JSON.stringify(jobs.map(({ template, variables }) => ({ template, variables })))
  return JSON.parse(execFileSync(program, words, { input, encoding: 'utf8', maxBuffer: 2 ** 30 }))
}
