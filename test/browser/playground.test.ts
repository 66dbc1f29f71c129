import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { projectFolder } from '../support/cli.ts'
import { guest } from '../support/documents.ts'
import { startService } from '../support/service.ts'

let browser: Awaited<ReturnType<typeof chromium.launch>>
let service: Awaited<ReturnType<typeof startService>>

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim()
  browser = await chromium.launch({ executablePath })
  service = await startService()
})
afterAll(() => Promise.all([browser.close(), service.stop()]))

async function open({ url = service.url, ...options } = {}) {
  const page = await browser.newPage(options)
  const [requests, errors] = [[], []]
  page.on('request', (request) => requests.push(request.url()))
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  await page.goto(url)
  const shows = (selector) =>
    expect.poll(() => page.locator(selector).first().innerText(), { timeout: 20_000 })
  const write = async (text) => {
    await page.getByRole('textbox', { name: 'Your document' }).press('Control+a')
    await page.keyboard.insertText(text)
  }
  return { page, requests, shows, write }
}

it('finds mistakes, fixes one, and sends nothing anywhere', async () => {
  const { page, requests, shows } = await open()
  await shows('#verdict').toBe('1 error, 2 to look at')
  await page.getByRole('button', { name: "did you mean 'cache'?" }).click()
  await shows('#verdict').toBe('0 errors, 2 to look at')
  await shows('#losses .dropped').toBe("queues='16'")
  expect(await page.locator('#output .added').count()).toBeGreaterThan(5)
  expect(requests.map((url) => url.replace(service.url, '')).sort()).toEqual([
    '/',
    '/playground.css',
    '/playground.js',
  ])
})

it('shows releases, matches and drift, by keyboard', async () => {
  const { page, shows } = await open()
  await page.getByLabel('Example').selectOption('A hand-written guest')
  await page.getByLabel('libvirt').selectOption('6.0.0')
  await page.getByRole('tab', { name: 'Normal form' }).press('ArrowRight')
  await shows('#releases').toContain("io='io_uring' of <driver>, line 16 (lost in 6.0.0)")
  await page.keyboard.press('ArrowRight')
  await shows('#matches').toContain('web-data.qcow2')
  await page.keyboard.press('ArrowRight')
  await shows('#changes').toContain('/domain/vcpu')
})

it('completes and explains', async () => {
  const { page, shows, write } = await open()
  await write("<disk type='file'>\n")
  await page.keyboard.type('<tar')
  await shows('.cm-tooltip-autocomplete').toContain('target')
  await page.keyboard.press('Escape')
  await page.locator('#input .cm-line').getByText('type').hover()
  await shows('.hover').toContain('Values: file, block')
})

it('keeps markup in values as text', async () => {
  const { page, shows, write } = await open()
  const markup = '&lt;img src=x onerror=alert(1)&gt;'
  await write(guest(`<sound model='${markup}'/>`, `<title>${markup}</title>`))
  await shows('#findings').toContain('<img src=x')
  for (const name of ['Releases', 'Match', 'Diff']) await page.getByRole('tab', { name }).click()
  expect(await page.locator('main img[src=x]').count()).toBe(0)
})

it('works as a static page, dark and narrow', async () => {
  const url = pathToFileURL(join(projectFolder, 'dist/playground/index.html')).href
  const { page, shows } = await open({ url, colorScheme: 'dark', viewport: { width: 360, height: 740 } })
  await shows('#verdict').toContain('1 error')
  expect(
    await page.evaluate(() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.body).backgroundColor,
    ]),
  ).toEqual([360, 'rgb(17, 20, 27)'])
})
