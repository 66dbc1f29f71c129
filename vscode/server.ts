import { serveLanguage } from '../cli/lsp/server.ts'

serveLanguage([{ language: 'xml' }])
