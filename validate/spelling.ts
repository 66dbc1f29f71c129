/** The cost of each kind of typo: the likelier, the cheaper. */
const SWAPPED = 0.8
const DOUBLED = 0.8
const DROPPED = 0.9
const ADDED = 1
const REPLACED = 1.1

function plain(word: string): string {
  return word.toLowerCase().replace(/[-_\s]/g, '')
}

/** How far a word is from the one that may have been meant; Infinity when it is no likely misspelling. */
export function spellingDistance(written: string, meant: string): number {
  const limit = meant.length < 3 ? ADDED : meant.length < 6 ? REPLACED : meant.length < 10 ? 2 : 3
  if (written === '' || Math.abs(written.length - meant.length) > 3) return Infinity
  if (plain(written) === plain(meant)) return written.toLowerCase() === meant.toLowerCase() ? 0.1 : 0.2
  if (Math.abs(written.length - meant.length) * DOUBLED > limit) return Infinity
  const distance = editDistance(written.toLowerCase(), meant.toLowerCase(), limit)
  return distance <= limit ? distance : Infinity
}

/** Gives up once the limit is out of reach. */
function editDistance(written: string, meant: string, limit: number): number {
  let beforeLast: number[] = []
  let last = [0]
  for (let column = 1; column <= meant.length; column++) last.push(column * DROPPED)
  for (let row = 0; row < written.length; row++) {
    const extra = written[row] === written[row - 1] ? DOUBLED : ADDED
    const current = [(last[0] ?? 0) + extra]
    for (let column = 0; column < meant.length; column++) {
      const swapped = row > 0 && written[row] === meant[column - 1] && written[row - 1] === meant[column]
      current.push(
        Math.min(
          (last[column] ?? 0) + (written[row] === meant[column] ? 0 : REPLACED),
          (last[column + 1] ?? 0) + extra,
          (current[column] ?? 0) + DROPPED,
          swapped ? (beforeLast[column - 1] ?? 0) + SWAPPED : Infinity,
        ),
      )
    }
    if (Math.min(...current, Math.min(...last) + SWAPPED) > limit) return Infinity
    beforeLast = last

    last = current
  }
  return last[meant.length] ?? 0
}

/** The candidates that the word may be a misspelling of, the likeliest first. */
export function likelyMeant(written: string, candidates: Iterable<string>): string[] {
  const near: { candidate: string; distance: number }[] = []
  for (const candidate of candidates) {
    const distance = candidate === written ? Infinity : spellingDistance(written, candidate)
    if (distance < Infinity) near.push({ candidate, distance })
  }
  return near.sort((a, b) => a.distance - b.distance).map(({ candidate }) => candidate)
}
