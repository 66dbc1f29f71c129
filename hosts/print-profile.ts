import type { HostProfile } from './profile.ts'

const WIDTH = 120

/** As JSON that is short enough to review: whatever fits on a line stays on one, and long lists wrap. */
export function printProfile(profile: HostProfile): string {
  return `${print(profile, '')}\n`
}

function print(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const inner = `${indent}  `
  const isList = Array.isArray(value)
  const items = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + print(item, inner),
  )
  const [open, close] = isList ? '[]' : '{}'
  const line = items.join(', ')
  if (!line.includes('\n') && indent.length + line.length < WIDTH - 20) return open + line + close
  const lines =
    isList && value.every((item) => typeof item !== 'object') ? filled(items, WIDTH - inner.length) : items
  return `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`
}

function filled(items: readonly string[], width: number): string[] {
  const lines: string[] = []
  for (const item of items) {
    const last = lines.at(-1)
    if (last !== undefined && last.length + item.length + 3 <= width) lines[lines.length - 1] += `, ${item}`
    else lines.push(item)
  }
  return lines
}
