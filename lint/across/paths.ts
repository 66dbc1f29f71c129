const LONGEST_SHOWN = 100

/** Without the spellings that make no difference: '//', '/./' and a slash at the end. */
export function tidyPath(path: string): string {
  if (!path.includes('//') && !path.includes('/.') && !path.endsWith('/')) return path
  return path
    .split('/')
    .filter((step, index) => index === 0 || (step !== '' && step !== '.'))
    .join('/')
}

/** A path in quotes. A long one is shortened at the start, since its end is what tells it from others. */
export function shownPath(path: string): string {
  return `'${path.length > LONGEST_SHOWN ? `…${path.slice(-LONGEST_SHOWN)}` : path}'`
}
