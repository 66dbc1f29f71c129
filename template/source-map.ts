import type { Span } from '../xml/tree.ts'

/** A stretch of a derived text, and where in the source it comes from. */
export interface Piece<Source extends Span> extends Span {
  readonly source: Source
  /** False where it only stands for the source, as for a hole or an escape. */
  readonly isCopy: boolean
}

/** A text that is put together from parts of another, and the way back from its offsets to those of the other. */
export class SourceMap<Source extends Span = Span> {
  text = ''
  readonly pieces: Piece<Source>[] = []

  add(text: string, source: Source, isCopy: boolean): void {
    if (text === '') return
    this.pieces.push({ start: this.text.length, end: this.text.length + text.length, source, isCopy })
    this.text += text
  }

  /** The piece that has the character at an offset; past the end, the last. */
  pieceAt(offset: number): Piece<Source> | undefined {
    return spanAt(this.pieces, offset)
  }

  toSource({ start, end }: Span): Span {
    const from = this.#offsetInSource(start, this.pieceAt(start), 'start')
    return {
      start: from,
      end: Math.max(from, end > start ? this.#offsetInSource(end, this.pieceAt(end - 1), 'end') : 0),
    }
  }

  /** The copied piece that holds all of a span, if one does. An empty span goes with what is before it. */
  copyHolding({ start, end }: Span): Piece<Source> | undefined {
    return [this.pieceAt(Math.max(end - 1, 0)), this.pieceAt(start)].find(
      (piece) => piece?.isCopy && piece.start <= start && end <= piece.end,
    )
  }

  #offsetInSource(offset: number, piece: Piece<Source> | undefined, side: keyof Span): number {
    if (!piece) return 0
    const { source } = piece
    return piece.isCopy
      ? Math.min(source.start + Math.max(offset - piece.start, 0), source.end)
      : source[side]
  }
}

/** Where a span inside a copied piece is in the source. */
export function inSourceOf(piece: Piece<Span>, { start, end }: Span): Span {
  const shift = piece.source.start - piece.start
  return { start: start + shift, end: end + shift }
}

/** Of spans in their order, the first that ends after an offset, or else the last. */
export function spanAt<Item extends Span>(spans: readonly Item[], offset: number): Item | undefined {
  let [low, high] = [0, spans.length - 1]
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((spans[middle]?.end ?? 0) <= offset) low = middle + 1
    else high = middle
  }
  return spans[low]
}
