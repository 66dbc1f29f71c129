import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { lintCodes } from '../../lint/codes.ts'
import { projectFolder } from '../support/cli.ts'
import { disk, guest, savedForms } from '../support/documents.ts'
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
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options })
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
  const press = (name) => page.getByRole('button', { name, exact: true }).click({ force: true })
  const choose = async (button, name, buffer) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(button)])
    await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) })
  }
  const copied = () => page.evaluate(() => navigator.clipboard.readText())
  return { page, requests, shows, write, press, choose, copied }
}

it('finds mistakes, fixes one, and sends nothing anywhere', async () => {
  const { page, requests, shows } = await open()
  await shows('#verdict').toBe('1 error, 2 warnings')
  await shows('#findings').toContain(`unknown-attribute ${lintCodes.get('unknown-attribute')}`)
  await page.getByRole('button', { name: "did you mean 'cache'?" }).click()
  await shows('#verdict').toBe('0 errors, 2 warnings')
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

it('gives advice when asked, and says more about a code', async () => {
  const { page, shows } = await open()
  await shows('#verdict').not.toContain('note')
  await page.getByLabel('Advice').check()
  await shows('#verdict').toContain('note')
  await page.locator('#findings summary').first().click()
  await shows('#findings').toContain('virxml-disable-next-line')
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
  for (const name of ['Releases', 'Match', 'Diff', 'Plan']) await page.getByRole('tab', { name }).click()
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

it('shows every finding whole at 390 px', async () => {
  const { page, shows } = await open({ viewport: { width: 390, height: 740 } })
  await shows('#verdict').toContain('1 error')
  const hidden = await page
    .locator('.notes, section')
    .evaluateAll((all) =>
      all.map((one) => one.scrollHeight - one.clientHeight + one.scrollWidth - one.clientWidth),
    )
  expect(Math.max(...hidden)).toBe(0)
})

it('shows a best effort for a refused guest, and groups repeated features', async () => {
  const { page, shows, write } = await open()
  const device = (name) => `\n${disk(name, "<driver io='io_uring'/>")}`
  await write(guest(device('vda') + device('vda') + device('vdb')))
  await shows('#losses').toContain('libvirt would refuse this document')
  await shows('#output').toContain("<memory unit='KiB'>1048576</memory>")
  await page.getByRole('tab', { name: 'Releases' }).click()
  await shows('#releases').toMatch(/io='io_uring' of <driver>, lines 5, 6, 7/)
})

it("opens Diff with an example, in the command's words", async () => {
  const { page, shows } = await open()
  await page.getByRole('tab', { name: 'Diff' }).click()
  await shows('#changes').toMatch(/changed, line 14.*@network\s+desired: lab\s+actual: default/s)
  await page.getByLabel('Example').selectOption('A network')
  await shows('#changes').toContain('www')
})

it('plans for a running guest, and copies the script', async () => {
  const { page, shows, press, copied } = await open({ viewport: { width: 390, height: 740 } })
  await page.getByLabel('Example').selectOption('A plan for a running guest')
  await shows('#planned').toMatch(/^2 changes: 1 now.*desired: 8 GiB\s+actual: 4 GiB.*vdc.*effect: now/s)
  await page.getByLabel('Show').selectOption('Document to define')
  await shows('#planned').toContain('<uuid>4ce11a31')
  await page.getByLabel('Show').selectOption('Script')
  await press('Copy the plan')
  await expect.poll(copied).toMatch(/^#!\/bin\/sh\n.*virsh define.*virsh attach-device/s)
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
})

it('plans for a network that runs, or that does not exist', async () => {
  const { page, shows } = await open()
  await page.getByLabel('Example').selectOption('A network')
  await page.getByRole('tab', { name: 'Plan' }).click()
  await shows('#planned').toContain('1 change: 0 now')
  await page.getByLabel('The network is running').check()
  await shows('#planned').toContain('1 change: 1 now')
  await page.getByRole('textbox', { name: 'The actual document' }).press('Control+a')
  await page.keyboard.press('Delete')
  await shows('#planned').toContain('does not exist yet')
})

it('shows only what stops a migration, when asked', async () => {
  const { page, shows } = await open()
  await page.getByLabel('Example').selectOption('A hand-written guest')
  await page.getByRole('tab', { name: 'Diff' }).click()
  await shows('#changes').toContain('@cache')
  await page.getByLabel('Only what stops a migration').check()
  await shows('#changes').toMatch(/would refuse a migration.*\/domain\/vcpu/s)
  await shows('#changes').not.toContain('@cache')
})

it('lints and mends a template or a playbook, and says why it formats neither', async () => {
  const { page, shows, write, press, choose } = await open()
  await page.getByLabel('Example').selectOption('A Jinja template')
  await shows('#verdict').toBe('1 error, 0 warnings')
  await page.getByRole('button', { name: "did you mean 'unmap'?" }).click()
  await shows('#verdict').toContain('No findings')
  await shows('#not-plain').toContain('This text is a template')
  await press('Format')
  await shows('#notice').toMatch(/is a template.*left as it is/)
  await shows('#input').toContain('{% for disk in disks %}')
  await write('tasks:\n  - name: none\n')
  await shows('#verdict').toBe('No libvirt XML was found')
  await choose('Open', 'site.yml', "- xml: |\n    <network><name>n</name><bridge stp='true'/></network>\n")
  await shows('#findings').toMatch(/error, line 2.*stp/s)
  await page.reload()
  await shows('#findings').toMatch(/error, line 2.*stp/s)
})

it('says why a button is disabled', async () => {
  const { shows, write, press } = await open()
  await write('<domain><name></domain')
  await shows('#losses').toContain('cannot read')
  await press('Format')
  await shows('#notice').toContain('needs well-formed XML')
  await write(guest())
  await shows('#verdict').toContain('A valid domain')
  await press('Fix all')
  await shows('#notice').toBe('There is nothing to fix.')
})

it('opens a file however it was saved, and names what it cannot read', async () => {
  const { shows, choose } = await open()
  for (const [index, name] of Object.keys(savedForms('')).entries()) {
    await choose('Open', 'vm.xml', savedForms(guest('', `<title>café ${index}</title>`))[name])
    await shows('#output').toContain(`<title>café ${index}</title>`)
  }
  await choose('Open', 'vm.xml', Buffer.from(guest('', '<title>café</title>'), 'latin1'))
  await shows('#notice').toContain('vm.xml:3: the bytes here are not valid UTF-8')
})

it('copies, survives a reload, and makes a link that carries the text', async () => {
  const { page, shows, write, press, copied } = await open()
  const text = guest('', '<title>😀 &amp; "x"</title>')
  await page.getByLabel('Host').selectOption('debian-12')
  await write(text)
  await page.reload()
  await shows('#verdict').toBe('A valid domain for debian-12')
  await press('Copy')
  await expect.poll(copied).toBe(text)
  await press('Copy the normal form')
  await expect.poll(copied).toContain("<memory unit='KiB'>")
  await press('Copy link')
  await shows('#notice').toContain('The link is copied')
  const url = await copied()
  const other = await open({ url })
  await other.shows('#input').toContain('😀')
  await other.shows('#verdict').toBe('A valid domain for debian-12')
  expect(other.page.url()).not.toContain('#')
  await other.page.goto(url.slice(0, -20))
  await other.shows('#notice').toContain('damaged or was cut short')
  await other.shows('#input').toContain('😀')
})

it("opens a profile, and completes that host's names", async () => {
  const { page, shows, write, choose } = await open()
  await choose('Open profile', 'bad.json', '{"formatVersion": 1, "networks": 7}')
  await shows('#notice').toMatch(/bad.json.*networks/)
  const profile = { formatVersion: 1, name: 'rack4', libvirt: '8.0.0', networks: ['storage-net'] }
  await choose('Open profile', 'rack4.json', JSON.stringify(profile))
  await shows('#host-release').toContain('8.0.0')
  await page.reload()
  await shows('#host-release').toContain('8.0.0')
  await write("<interface type='network'>\n")
  await page.keyboard.type("<source network='st")
  await shows('.cm-tooltip-autocomplete').toContain('storage-net')
})

it('calls a distribution new enough only if its QEMU is', async () => {
  const { page, shows, write } = await open()
  await write(guest('', '', { machine: 'pc-q35-8.2' }))
  await page.getByLabel('Host').selectOption('debian-12')
  await page.getByRole('tab', { name: 'Releases' }).click()
  await shows('#releases').toMatch(/QEMU 8\.2.*Line 3: .*pc-q35-8\.2.*New enough: .*Debian 13/s)
  await shows('#releases').not.toMatch(/New enough: .*Debian 12/)
})
