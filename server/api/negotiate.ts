function qualityOf(accept: string, wanted: RegExp): number {
  const qualities = accept.split(',').map((range) => {
    const [type = '', ...parameters] = range.split(';').map((part) => part.trim().toLowerCase())
    const quality = parameters.find((parameter) => parameter.startsWith('q='))
    return wanted.test(type) ? Number(quality?.slice(2) ?? 1) || 0 : 0
  })
  return Math.max(...qualities)
}

/** JSON is the default, so XML must be named, and ranked above JSON where that is named too. */
export function prefersXml(accept: string | undefined): boolean {
  if (!accept?.toLowerCase().includes('xml')) return false
  return qualityOf(accept, /^(application|text)\/xml$/) > qualityOf(accept, /^application\/json$/)
}
