/** What the manual says of one code. */
export interface Entry {
  /** Only for a code that `lint` never reports, and so has no summary there. */
  readonly summary?: string
  /** What is wrong, and why it matters. */
  readonly reason: string
  /** What to do about it. */
  readonly mend: string
  /**
   * The lines of example.xml. '-' marks a line that only the wrong file has, and '+' one that only the corrected file
   * has.
   */
  readonly example: readonly string[]
  /** The arguments of virxml that report it; 'lint example.xml' by default. */
  readonly command?: string
  /** The corrected arguments, if the mistake is in the command and not in the file. */
  readonly mendedCommand?: string
  /** The lines of a second file that the command reads. */
  readonly other?: readonly string[]
  /** 'other.xml' by default. */
  readonly otherName?: string
  /** The example is saved in Latin-1, whatever it declares. */
  readonly isLatin1?: boolean
  /** What the command prints, where it does not print the code. */
  readonly prints?: string
}

/** A section of the manual. Its entries are only built when they are asked for. */
export interface Chapter {
  readonly title: string
  readonly introduction: string
  entries(): Readonly<Record<string, Entry>>
}

export function inside(startTag: string, ...lines: string[]): string[] {
  const name = /[\w:]+/.exec(startTag)?.[0]
  return [startTag, ...lines.map((line) => line.replace(/^[-+]?/, '$&  ')), `</${name}>`]
}

export const NAME = '<name>web</name>'
export const MEMORY = "<memory unit='GiB'>2</memory>"

export function os(machine: string): string {
  return `<os><type arch='x86_64' machine='${machine}'>hvm</type></os>`
}

export function guest(...sections: string[]): string[] {
  return inside("<domain type='kvm'>", NAME, MEMORY, os('q35'), ...sections)
}

export function guestWith(...devices: string[]): string[] {
  return guest(...inside('<devices>', ...devices))
}

/** For other.xml. */
export function secondGuest(lines: readonly string[]): string[] {
  return lines.map((line) => line.replace(NAME, '<name>db</name>'))
}

export function network(...sections: string[]): string[] {
  return inside('<network>', '<name>lab</name>', ...sections)
}

export function disk(file: string, target: string, more = ''): string {
  return `<disk type='file'><source file='${file}'/><target dev='${target}'/>${more}</disk>`
}

/** A line, and the same line with one part of it replaced. */
export function changed(line: string, wrong: string, right: string): string[] {
  return [`-${line}`, `+${line.replace(wrong, right)}`]
}
