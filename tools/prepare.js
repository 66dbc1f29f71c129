// Plain JavaScript, because it runs before any build tool is sure to be installed.
// `npm install --global GIT-URL`, which pre-commit 4 runs, asks for a build without installing those tools.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

const LOCAL = '--global=false --location=project --prefix .'

if (!existsSync('node_modules/tsx'))
  execSync(`npm ci ${LOCAL} --include=dev --ignore-scripts --no-audit --no-fund`, { stdio: 'inherit' })
execSync(`npm run build ${LOCAL}`, { stdio: 'inherit' })
