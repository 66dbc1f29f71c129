import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { type Driver, drivers } from '../normalize/context.ts'

const folder = resolve(import.meta.dirname, '../fixtures/normalize')

export interface RecordedFixture {
  name: string
  driver: Driver
  inputFile: string
  /** Holds libvirt's answer; a refusal has `.error` added to this name. */
  answerFile: string
}

/** Our own documents in fixtures/normalize/DRIVER/, each with the answer of real libvirt beside it. */
export function recordedFixtures(): RecordedFixture[] {
  return drivers.flatMap((driver) =>
    readdirSync(join(folder, driver), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.xml'))
      .sort()
      .map((file) => {
        const inputFile = join(folder, driver, file)
        return {
          name: `${driver}/${file}`,
          driver,
          inputFile,
          answerFile: inputFile.replace(/xml$/, 'answer'),
        }
      }),
  )
}
