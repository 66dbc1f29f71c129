import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { drivers } from '../normalize/context.ts'
import { type DocumentType, documentTypes } from '../schemas/types.ts'
import type { Input, Limits } from '../xml/document.ts'
import { CommandFailure, exitStatus } from './exit.ts'

export interface DocumentFlags extends Limits {
  type?: DocumentType
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.')
  return Number(text)
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

export function configOption(): Option {
  return new Option('--config <file>', 'read settings from this file instead of the nearest virxml.json')
}

export function driverOption(): Option {
  return new Option(
    '--driver <driver>',
    "whose rules apply; generic is libvirt's test driver (default: qemu for kvm, qemu and hvf guests)",
  ).choices(drivers)
}

export function typeOption(): Option {
  return new Option('-t, --type <type>', 'the type of document (default: by its root element)').choices(
    documentTypes,
  )
}

export function formatOption(...formats: [string, ...string[]]): Option {
  return new Option('-f, --format <format>', 'output format').choices(formats).default(formats[0])
}

export function schemasOption(): Option {
  return new Option(
    '--schemas <dir>',
    'use the RELAX NG schemas in this folder, such as /usr/share/libvirt/schemas',
  )
}

export function addLimitOptions(command: Command): Command {
  return command
    .option('--max-bytes <n>', 'refuse a document with more bytes than this (default: 10 MiB)', wholeNumber)
    .option('--max-depth <n>', 'refuse elements nested deeper than this (default: 256)', wholeNumber)
}

export function limitsOf({ maxBytes, maxDepth }: Limits): Limits {
  return { maxBytes, maxDepth }
}

/** The library's `schemas` option for a folder. */
export function schemasIn(folder: string | undefined): ((fileName: string) => Input) | undefined {
  if (folder === undefined) return undefined
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CommandFailure(exitStatus.couldNotRun, `cannot read schemas from ${folder}: it is not a folder`)
  }
  return (fileName) => readFileSync(join(folder, fileName))
}

/** Help text: each example is a command line and what it is for. */
export function examples(...lines: [command: string, purpose: string][]): string {
  return `\nExamples:\n${lines.map(([command, purpose]) => `  # ${purpose}\n  ${command}\n`).join('')}`
}
