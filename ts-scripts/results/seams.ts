import { PointGrid } from '../merge/point-grid';
import type { Ownership } from './overlap';

/** One field's seam cells, in the common frame. */
export interface Seam {
  field: number;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/**
 * Which of a field's cells count; `x` and `y` are in its own pixels. `seam` lists the cells near the edge of its area,
 * on either side. They are all marked as owned until `seamDuplicates` has said which to drop.
 */
export function ownCells(
  ownership: Ownership,
  field: number,
  x: Int32Array,
  y: Int32Array,
  radius: number,
): { owned: Uint8Array; seam: Int32Array } {
  const { width, height } = ownership.fields[field];
  const margin = Math.ceil(radius);
  // twice as deep on its own side, so that a neighbour's seam cell finds its true partner there
  const band = 2 * margin;
  const owned = new Uint8Array(x.length).fill(1);
  const near = new Uint8Array(x.length);
  for (const { left, top, right, bottom, a, b, c } of ownership.rivalsOf(field, band)) {
    const reach = Math.sqrt(a * a + b * b) * radius;
    for (let cell = 0; cell < x.length; cell++) {
      const px = x[cell];
      if (px < left - band || px >= right + band) continue;
      const py = y[cell];
      if (py < top - band || py >= bottom + band) continue;
      const lead = a * px + b * py + c;
      if (lead > reach && px >= left + margin && px < right - margin && py >= top + margin && py < bottom - margin) {
        owned[cell] = 0;
      } else if (lead > -2 * reach || px < band || py < band || px >= width - band || py >= height - band) {
        near[cell] = 1;
      }
    }
  }
  const seam: number[] = [];
  for (let cell = 0; cell < x.length; cell++) if (near[cell] === 1 && owned[cell] === 1) seam.push(cell);
  return { owned, seam: new Int32Array(seam) };
}

/**
 * For each seam, the indexes into its `x` and `y` to drop. Close sightings from different fields are one cell. It counts
 * in a field that saw it in its own area, and still counts once if each saw it on the other's side.
 */
export function seamDuplicates(seams: Seam[], radius: number, ownership: Ownership): Set<number>[] {
  const order = seams.map((_, i) => i).sort((a, b) => seams[a].field - seams[b].field);
  const count = seams.reduce((sum, seam) => sum + seam.x.length, 0);
  const [x, y, field] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const firsts: number[] = [];
  let at = 0;
  for (const i of order) {
    firsts[i] = at;
    x.set(seams[i].x, at);
    y.set(seams[i].y, at);
    field.fill(seams[i].field, at, (at += seams[i].x.length));
  }

  const next = linkSightings(x, y, field, radius);
  const kept = new Uint8Array(count);
  const judged = new Uint8Array(count);
  for (let first = 0; first < count; first++) {
    if (judged[first]) continue;
    const sightings = ringOf(next, first).sort((a, b) => a - b);
    const owners = sightings.map((each) => ownership.ownerAt(x[each], y[each]));
    const atHome = sightings.find((each, i) => owners[i] === field[each]);
    if (atHome !== undefined) kept[atHome] = 1;
    else if (owners.every((owner) => sightings.some((each) => field[each] === owner))) kept[first] = 1;
    for (const each of sightings) judged[each] = 1;
  }

  return seams.map((seam, i) => {
    const dropped = new Set<number>();
    for (let cell = 0; cell < seam.x.length; cell++) if (!kept[firsts[i] + cell]) dropped.add(cell);
    return dropped;
  });
}

function ringOf(next: Int32Array, first: number): number[] {
  const ring = [first];
  for (let each = next[first]; each !== first; each = next[each]) ring.push(each);
  return ring;
}

/** Links each cell's sightings into a ring: the closest first, and never two from one field. */
function linkSightings(slideX: Int32Array, slideY: Int32Array, field: Int32Array, radius: number): Int32Array {
  const [x, y] = [slideX, slideY].map((values) => {
    const least = values.reduce((a, b) => Math.min(a, b), Infinity);
    return values.map((value) => value - least);
  });
  const next = field.map((_, i) => i);
  const grid = new PointGrid(x, y, Array.from(next));
  const margin = Math.floor(radius);
  const bySquaredDistance: (number[] | undefined)[] = [];
  for (let a = 0; a < x.length; a++) {
    const close = grid.within(x[a] - margin, y[a] - margin, x[a] + margin, y[a] + margin);
    for (const b of close.filter((each) => field[each] > field[a]).sort((one, other) => one - other)) {
      const squared = (x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2;
      if (squared <= radius * radius) (bySquaredDistance[squared] ??= []).push(a, b);
    }
  }
  for (const pairs of bySquaredDistance) {
    for (let i = 0; pairs && i < pairs.length; i += 2) {
      const [a, b] = [pairs[i], pairs[i + 1]];
      const seenBy = ringOf(next, a).map((each) => field[each]);
      if (!ringOf(next, b).some((each) => seenBy.includes(field[each]))) [next[a], next[b]] = [next[b], next[a]];
    }
  }
  return next;
}
