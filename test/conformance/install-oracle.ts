import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { hasReference, oracleCommand, oracleSuites } from '../../tools/reference.ts'

const install = (suite) => promisify(execFile)(oracleCommand, ['schemas', suite], { maxBuffer: 2 ** 26 })

/** A release installs itself on first use, and two test files doing that at once would wreck each other's work. */
export async function setup() {
  if (!hasReference) return
  // The first one also installs the installer.
  const [first, ...others] = Object.values(oracleSuites)
  await install(first)
  await Promise.all(others.map(install))
}
