/**
 * Arithmetic on arrays, too slow for GraalJS's interpreter. Each host supplies it, and it decides nothing about cells.
 * No primitive changes its arguments.
 */
export interface Primitives extends TextPrimitives, LabelPrimitives {}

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
 * What was met while reading numbers, as indexes of spans. A number is `[+-]digits[mark digits][e[+-]digits]` with a
 * point or a comma as its mark; digits may be absent on one side of the mark, and `e` may be `E`.
 */
export interface NumberFindings {
  /** The first span of each distinct text that is neither a number nor empty, in order; at most `MAX_ODD_TEXTS`. */
  odd: Int32Array;
  /** The first number with each mark, or -1. */
  firstPoint: number;
  firstComma: number;
}

export const MAX_ODD_TEXTS = 32;

export interface TextPrimitives {
  /** Stops after `maxLines` lines. */
  indexLines(bytes: Uint8Array, separator: number, maxLines: number): Lines;
  /**
   * Finds fields, less the spaces around them: all of `rows` for the first of `columns`, then for the second, and so
   * on. A field past its line's end is an empty span. Column -1 gives the span (-1, -1). No other column repeats.
   */
  locateFields(bytes: Uint8Array, separator: number, lines: Spans, rows: Int32Array, columns: Int32Array): Spans;
  /** NaN for all that is not a number. */
  parseNumbers(bytes: Uint8Array, spans: Spans): NumberFindings & { values: Float64Array };
  /**
   * Copies numbers from `locateFields` into a line for each row, with commas between fields and LF after each line.
   * A mark becomes a point, with `0` before it if no digit is. Without an exponent, the fraction loses its final
   * zeros, and then a final point. A leading `+` goes. The span (-1, -1) gives `-1`, and all else nothing.
   */
  copyNumbers(bytes: Uint8Array, spans: Spans, rowCount: number): NumberFindings & { text: string };
  /** Numbers the distinct texts from 0 in order of appearance. `firsts` holds the first span of each. */
  groupTexts(bytes: Uint8Array, spans: Spans): { codes: Int32Array; firsts: Int32Array };
}

export type Labels = Uint8Array | Uint16Array | Uint32Array;
export type Pixels = Labels | Float32Array;

export interface LabelImage {
  width: number;
  height: number;
  labels: Labels;
}

/** Box `i` is `boxes[4 * i]` onwards: left, top, right, bottom. Right and bottom are exclusive; a box may be empty. */
export type Boxes = Int32Array;

export interface LabelBounds {
  /** Every value but 0, ascending. */
  labels: Uint32Array;
  boxes: Boxes;
  areas: Int32Array;
}

/** One mask of 0 and 1 for each box, row by row, each straight after the one before. */
export type Masks = Uint8Array;

/** The sides of a box, as bits. */
export const LEFT = 1;
export const TOP = 2;
export const RIGHT = 4;
export const BOTTOM = 8;

/** Polygon `i` is the vertices from `starts[i]` up to `starts[i + 1]`; `points` holds x and y of each. */
export interface Polygons {
  starts: Int32Array;
  points: Int32Array;
}

/** Run `i` holds `values[i]` up to the pixel index `ends[i]`. No run goes past the end of its row. */
export interface Runs {
  ends: Int32Array;
  values: Uint32Array;
}

export interface LabelPrimitives {
  /** Undefined if there are more than `maxLabels`. */
  measureLabels(image: LabelImage, maxLabels: number): LabelBounds | undefined;
  /** Mask `i` is where any image holds `labels[i]`; label 0 gives a blank mask. Boxes lie within the images. */
  cutMasks(images: LabelImage[], labels: Uint32Array, boxes: Boxes): Masks;
  /** Sets every pixel that 4-connected background does not link to a side outside `closedSides[i]`. Counts each mask. */
  fillMasks(masks: Masks, boxes: Boxes, closedSides: Uint8Array): { masks: Masks; areas: Int32Array };
  /**
   * Outlines the largest 4-connected part of each mask (the first in row order of equals), with its holes filled as
   * by `fillMasks`. Vertices are the pixel corners at which the outline turns, in the image's coordinates, clockwise
   * on the screen from the top left of the part's first pixel. A blank mask has none.
   */
  traceMasks(masks: Masks, boxes: Boxes): Polygons;
  encodeRuns(image: LabelImage): Runs;
}
