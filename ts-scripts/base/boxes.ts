import type { Boxes, LabelBounds, Masks } from './primitives';

/** Masks with their boxes, and where each mask starts. */
export interface Shapes {
  boxes: Boxes;
  masks: Masks;
  /** One more than there are boxes: the last is the total size. */
  offsets: Float64Array;
}

export function maskOffsets(boxes: Boxes): Float64Array {
  const offsets = new Float64Array(boxes.length / 4 + 1);
  for (let i = 0, at = 0; at < boxes.length; i++, at += 4) {
    offsets[i + 1] = offsets[i] + (boxes[at + 2] - boxes[at]) * (boxes[at + 3] - boxes[at + 1]);
  }
  return offsets;
}

export function shapeHolds({ boxes, masks, offsets }: Shapes, shape: number, x: number, y: number): boolean {
  const left = boxes[4 * shape];
  const top = boxes[4 * shape + 1];
  const right = boxes[4 * shape + 2];
  if (x < left || y < top || x >= right || y >= boxes[4 * shape + 3]) return false;
  return masks[offsets[shape] + (y - top) * (right - left) + x - left] === 1;
}

/** Where each label stands in `bounds`. */
export function indexLabels({ labels }: LabelBounds): Map<number, number> {
  const index = new Map<number, number>();
  for (let i = 0; i < labels.length; i++) index.set(labels[i], i);
  return index;
}

/** For each label, the box around its pixels in all the layers; empty if it has none. */
export function boxesAround(labels: Uint32Array, layers: { bounds: LabelBounds; index: Map<number, number> }[]): Boxes {
  const boxes = new Int32Array(4 * labels.length);
  for (const { bounds, index } of layers) {
    const from = bounds.boxes;
    for (let i = 0, to = 0; i < labels.length; i++, to += 4) {
      const found = index.get(labels[i]);
      if (found === undefined) continue;
      const at = 4 * found;
      const empty = boxes[to + 2] === 0;
      if (empty || from[at] < boxes[to]) boxes[to] = from[at];
      if (empty || from[at + 1] < boxes[to + 1]) boxes[to + 1] = from[at + 1];
      if (from[at + 2] > boxes[to + 2]) boxes[to + 2] = from[at + 2];
      if (from[at + 3] > boxes[to + 3]) boxes[to + 3] = from[at + 3];
    }
  }
  return boxes;
}
