import { maskOffsets } from '../../../base/boxes';
import type { Boxes, LabelBounds, LabelImage, Masks, Runs } from '../../../base/primitives';

const SMALL_LABELS = 65536;

export function measureLabels({ width, height, labels }: LabelImage, maxLabels: number): LabelBounds | undefined {
  // slots count from 1, so that 0 means a label not met yet
  const smallSlots = new Int32Array(SMALL_LABELS);
  const largeSlots = new Map<number, number>();
  const found: number[] = [0];
  let stats = new Int32Array(5 * 8192);
  for (let y = 0, at = 0; y < height; y++) {
    const rowStart = at;
    for (const rowEnd = at + width; at < rowEnd;) {
      const label = labels[at++];
      if (label === 0) continue;
      const left = at - 1 - rowStart;
      while (at < rowEnd && labels[at] === label) at++;
      const right = at - rowStart;
      let slot = label < SMALL_LABELS ? smallSlots[label] : (largeSlots.get(label) ?? 0);
      if (slot === 0) {
        slot = found.push(label) - 1;
        if (slot > maxLabels) return undefined;
        if (label < SMALL_LABELS) smallSlots[label] = slot;
        else largeSlots.set(label, slot);
        if (5 * slot >= stats.length) stats = doubled(stats);
        stats[5 * slot] = left;
        stats[5 * slot + 1] = y;
      }
      const to = 5 * slot;
      if (left < stats[to]) stats[to] = left;
      if (right > stats[to + 2]) stats[to + 2] = right;
      stats[to + 3] = y + 1;
      stats[to + 4] += right - left;
    }
  }
  const sorted = new Uint32Array(found.slice(1)).sort();
  const boxes = new Int32Array(4 * sorted.length);
  const areas = new Int32Array(sorted.length);
  sorted.forEach((label, i) => {
    const from = 5 * (largeSlots.get(label) ?? smallSlots[label]);
    for (let side = 0; side < 4; side++) boxes[4 * i + side] = stats[from + side];
    areas[i] = stats[from + 4];
  });
  return { labels: sorted, boxes, areas };
}

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}

export function cutMasks(images: LabelImage[], wanted: Uint32Array, boxes: Boxes): Masks {
  const offsets = maskOffsets(boxes);
  const masks = new Uint8Array(offsets[wanted.length]);
  for (const { width, labels } of images) {
    for (let i = 0; i < wanted.length; i++) {
      const label = wanted[i];
      if (label === 0) continue;
      const left = boxes[4 * i];
      const right = boxes[4 * i + 2];
      for (let y = boxes[4 * i + 1], to = offsets[i] | 0; y < boxes[4 * i + 3]; y++) {
        for (let at = y * width + left, end = y * width + right; at < end; at++, to++) {
          if (labels[at] === label) masks[to] = 1;
        }
      }
    }
  }
  return masks;
}

export function encodeRuns({ width, labels }: LabelImage): Runs {
  const ends: number[] = [];
  const values: number[] = [];
  for (let at = 0; at < labels.length;) {
    for (const rowEnd = at + width; at < rowEnd;) {
      const value = labels[at++];
      while (at < rowEnd && labels[at] === value) at++;
      ends.push(at);
      values.push(value);
    }
  }
  return { ends: new Int32Array(ends), values: new Uint32Array(values) };
}
