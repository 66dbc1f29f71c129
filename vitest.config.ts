import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

/** These need more than Node: the reference material, system packages or a browser. */
const demanding = ['conformance', 'system', 'browser']

const timeouts = { testTimeout: 60_000, hookTimeout: 60_000, chaiConfig: { truncateThreshold: 800 } }

export default defineConfig({
  test: {
    coverage: {
      include: ['*/**/*.ts'],
      exclude: ['{bench,dist,test,tools}/**', 'schemas/generated/**'],
      reporter: ['text-summary', 'html'],
    },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: demanding.map((name) => `test/${name}/**`),
          // The command's saved bytecode stays out of the contributor's own cache.
          env: { XDG_CACHE_HOME: join(tmpdir(), 'virxml-test-cache') },
          // Loading the source anew for each file would take longer than the tests do.
          isolate: false,
          ...timeouts,
        },
      },
      ...demanding.map((name) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          globalSetup: name === 'conformance' ? ['test/conformance/install-oracle.ts'] : [],
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      })),
    ],
  },
})
