const STYLES = ['bold', 'dim', 'red', 'yellow', 'green', 'cyan', 'blue'] as const

type Style = (typeof STYLES)[number]

export type Colors = Readonly<Record<Style, (text: string) => string>>

function colorsFrom(paint: (style: Style, text: string) => string): Colors {
  return Object.fromEntries(STYLES.map((style) => [style, (text: string) => paint(style, text)])) as Colors
}

export const NO_COLORS: Colors = colorsFrom((_, text) => text)

/** Whoever picks these has decided that the stream takes colour. node:util is loaded only if they are used. */
export const ANSI_COLORS: Colors = colorsFrom((style, text) =>
  process.getBuiltinModule('node:util').styleText(style, text, { validateStream: false }),
)
