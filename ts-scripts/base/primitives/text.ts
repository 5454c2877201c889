import type { Groups, Numbers } from './vectors';

/** Byte ranges: range `i` runs from `spans[2 * i]` up to `spans[2 * i + 1]`. */
export type Spans = Int32Array;

export interface Lines {
  /** Every line without its LF or CRLF, empty ones too. Nothing after a final LF is a line. */
  spans: Spans;
  fieldCounts: Int32Array;
  /** The offset of the last `"`, or -1. */
  lastQuote: number;
}

/**
 * What was met while reading numbers, as indexes of fields. A number is `[+-]digits[mark digits][e[+-]digits]` with a
 * point or a comma as its mark; digits may be absent on one side of the mark, and `e` may be `E`.
 */
export interface NumberFindings {
  /** The first field of each distinct text that is neither a number nor empty, in order; at most `MAX_ODD_TEXTS`. */
  odd: Int32Array;
  /** The first number with each mark, or -1. */
  firstPoint: number;
  firstComma: number;
}

export const MAX_ODD_TEXTS = 32;

/** Text `i` is span `i` of the bytes. */
export interface Texts {
  bytes: Uint8Array;
  spans: Spans;
}

export interface CopiedNumbers extends NumberFindings {
  lines: Texts;
  hasExponent: boolean;
}

export interface OutputColumn {
  /** Whole numbers below 2 ** 32 in size, with NaN for an empty field; or texts, numbered on through the list. */
  items: Numbers | Texts[];
  /** Each row's item, or -1 for an empty field. */
  at: Int32Array;
  /** A character of ASCII, or two. */
  end: string;
}

/**
 * Some fields of a table, less the spaces around them. They are numbered through all of `rows` for the first of
 * `columns`, then for the second, and so on. A field past its line's end is empty. No column but -1 repeats.
 */
export type Fields = [bytes: Uint8Array, separator: number, lines: Spans, rows: Int32Array, columns: Int32Array];

export interface TextPrimitives {
  /** Stops after `maxLines` lines. */
  indexLines(bytes: Uint8Array, separator: number, maxLines: number): Lines;
  /** Column -1 gives the span (-1, -1). */
  locateFields(...fields: Fields): Spans;
  /** NaN for all that is not a number. */
  parseNumbers(...fields: Fields): NumberFindings & { values: Float64Array };
  /**
   * Copies numbers into a line for each row, with commas between fields and LF after each line. A mark becomes a point,
   * with `0` before it if no digit is. Without an exponent, the fraction loses its final zeros, and then a final point.
   * A leading `+` goes. Column -1 gives `-1`, and all else nothing.
   */
  copyNumbers(...fields: Fields): CopiedNumbers;
  /** The low 32 bits of each number in a list of digits and commas, such as `joinColumns` writes. */
  parseList(bytes: Uint8Array): Int32Array;
  groupTexts(bytes: Uint8Array, spans: Spans): Groups;
  /** Writes `head`, and then the rows. Each field is followed by its column's `end`. There is at least one column. */
  joinColumns(head: Uint8Array, columns: OutputColumn[]): Uint8Array;
}
