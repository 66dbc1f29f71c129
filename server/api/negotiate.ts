/** What an answer can be besides JSON, each with the media types by which a client may ask for it. */
const plainTypes = {
  'application/xml': /^(application|text)\/xml$/,
  'application/yaml': /^(application|text)\/(x-)?yaml$/,
  'application/x-sh': /^(application\/x-sh|text\/x-(sh|shellscript))$/,
} as const

export type PlainType = keyof typeof plainTypes

function qualityOf(accept: string, wanted: RegExp): number {
  const qualities = accept.split(',').map((range) => {
    const [type = '', ...parameters] = range.split(';').map((part) => part.trim().toLowerCase())
    const quality = parameters.find((parameter) => parameter.startsWith('q='))
    return wanted.test(type) ? Number(quality?.slice(2) ?? 1) || 0 : 0
  })
  return Math.max(...qualities)
}

/** JSON is the default, so another type must be named, and ranked above JSON where that is named too. */
export function preferredType(
  accept: string | undefined,
  offered: readonly PlainType[],
): PlainType | undefined {
  if (!accept || offered.length === 0) return undefined
  let [preferred, best]: [PlainType | undefined, number] = [
    undefined,
    qualityOf(accept, /^application\/json$/),
  ]
  for (const type of offered) {
    const quality = qualityOf(accept, plainTypes[type])
    if (quality > best) [preferred, best] = [type, quality]
  }
  return preferred
}
