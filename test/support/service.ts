import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { commandFile } from './cli.ts'

/** Starts `virxml serve` on a free loopback port, and waits until it listens. */
export async function startService(args = [], env = {}, command = commandFile) {
  const where = args.includes('--socket') ? [] : ['--port', '0']
  const child = spawn(process.execPath, [command, 'serve', ...where, ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(child, 'exit')
  const log = []
  const url = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      log.push(JSON.parse(line))
      if (log.at(-1).msg === 'listening') resolve(log.at(-1).url)
    })
    exited.then(() => reject(new Error('the service did not start')))
  })
  const stop = async () => {
    child.kill('SIGTERM')
    return (await exited)[0]
  }
  const post = (path, body, headers = {}) => fetch(url + path, { method: 'POST', body, headers })
  const postJson = (path, body) => post(path, JSON.stringify(body), { 'content-type': 'application/json' })
  return { url, child, log, stop, post, postJson }
}
