import { readFileSync } from 'node:fs'

/** The resident memory of a running process, in MB, from Linux's /proc. */
export function residentMegabytes(pid: number | undefined): number {
  const kibibytes = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
  return (Number(kibibytes) * 1024) / 1e6
}

/** Arguments that make Node end its standard error with its peak resident memory. */
export const REPORT_PEAK: readonly string[] = [
  '--import',
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))",
]

export function peakMegabytesIn(standardError: string): number {
  return (Number(standardError.trimEnd().split('\n').at(-1)) * 1024) / 1e6
}
