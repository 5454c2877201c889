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

/** In reading order: run `i` is `lengths[i]` pixels of `values[i]`. No run goes past the end of its row. */
export interface Runs {
  lengths: Int32Array;
  values: Int32Array;
}

/** An area as triples of y, first x and end x (exclusive), in reading order. */
export type Rows = Int32Array;

export interface LabelPrimitives {
  /** Undefined if there are more than `maxLabels`. */
  measureLabels(image: LabelImage, maxLabels: number): LabelBounds | undefined;
  /** The index -1 gives a box of zeros. */
  pickBoxes(boxes: Boxes, indexes: Int32Array): Boxes;
  /** Where each box's mask starts, and then the total size. */
  maskOffsets(boxes: Boxes): Float64Array;
  /** Mask `i` is where any image holds `labels[i]`; label 0 gives a blank mask. Boxes lie within the images. */
  cutMasks(images: LabelImage[], labels: Uint32Array, boxes: Boxes): Masks;
  /** Sets every pixel that 4-connected background does not link to a side outside `closedSides[i]`. Counts each mask. */
  fillMasks(masks: Masks, boxes: Boxes, closedSides: Uint8Array): { masks: Masks; areas: Int32Array };
  /**
   * Outlines the largest 4-connected part of each chosen mask (the first in row order of equals), with its holes filled
   * as by `fillMasks`. Vertices are the pixel corners at which the outline turns, in the image's coordinates, clockwise
   * on the screen from the top left of the part's first pixel. A blank mask has none, and nor has the choice -1.
   */
  traceMasks(masks: Masks, boxes: Boxes, chosen: Int32Array): Polygons;
  /** A value above `most` becomes `most`, and stays a run of its own. */
  encodeRuns(image: LabelImage, most: number): Runs;
  /** Cuts an area at the ends of an image's runs, and groups the pieces by the runs' values, 0 to `count - 1`. */
  splitRows(rows: Rows, runs: Runs, width: number, count: number): Rows[];
  /** The number of pixels in each of those groups. */
  countPixels(rows: Rows, runs: Runs, width: number, count: number): Int32Array;
}
