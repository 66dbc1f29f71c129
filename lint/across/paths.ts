const LONGEST_SHOWN = 100

/** Without the spellings that make no difference: '//', '/./' and a slash at the end. */
export function tidyPath(path: string): string {
  return path
    .split('/')
    .filter((step, index) => index === 0 || (step !== '' && step !== '.'))
    .join('/')
}

/** In quotes. It is the end of a long path that tells it from others. */
export function shownPath(path: string): string {
  return `'${path.length > LONGEST_SHOWN ? `…${path.slice(-LONGEST_SHOWN)}` : path}'`
}
