import { createWriteStream } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { build } from 'esbuild'
import { ZipFile } from 'yazl'
import project from '../package.json' with { type: 'json' }
import manifest from '../vscode/manifest.json' with { type: 'json' }
import { bundledLicences } from './bundled-licences.ts'

const root = resolve(import.meta.dirname, '..')
const target = resolve(process.argv[2] ?? 'virxml.vsix')

// A .vsix is a zip with these two files beside the extension. vsce, which would write them, needs Node 22.
const contentTypes = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`
const packageManifest = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${project.version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description>${manifest.description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`

const { outputFiles, metafile } = await build({
  absWorkingDir: root,
  entryPoints: ['vscode/extension.ts', 'vscode/server.ts'],
  outdir: 'extension',
  write: false,
  metafile: true,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  external: ['vscode'],
  // The CommonJS build of jsonc-parser requires its parts in a way that cannot be bundled.
  mainFields: ['module', 'main'],
  platform: 'node',
  target: 'node20',
})

const zip = new ZipFile()
zip.addBuffer(Buffer.from(contentTypes), '[Content_Types].xml')
zip.addBuffer(Buffer.from(packageManifest), 'extension.vsixmanifest')
zip.addBuffer(
  Buffer.from(JSON.stringify({ ...manifest, version: project.version })),
  'extension/package.json',
)
zip.addFile(join(root, 'LICENSE'), 'extension/LICENSE.txt')
zip.addBuffer(Buffer.from(bundledLicences(root, metafile)), 'extension/ThirdPartyNotices.txt')
zip.addFile(join(root, 'virxml.schema.json'), 'extension/virxml.schema.json')
for (const { path, contents } of outputFiles)
  zip.addBuffer(Buffer.from(contents), `extension/${basename(path)}`)
zip.end()
await pipeline(zip.outputStream, createWriteStream(target))
console.log(target)
