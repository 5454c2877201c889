import type { Boxes, Lists, Points } from '../../../base/primitives';
import { PointGrid } from './point-grid';

export function findWithin(points: Points, centres: Points, radius: number): Lists {
  const grid = new PointGrid(points);
  const reach = Math.floor(radius);
  const count = points.x.length;
  const starts = new Int32Array(centres.x.length + 1);
  const items: number[] = [];
  for (let centre = 0; centre < centres.x.length; centre++) {
    const x = centres.x[centre];
    const y = centres.y[centre];
    const start = items.length;
    grid.collect(x - reach, y - reach, x + reach, y + reach, items);
    // for the sort, a point has its distance in front
    let end = start;
    for (let at = start; at < items.length; at++) {
      const across = points.x[items[at]] - x;
      const down = points.y[items[at]] - y;
      if (across * across + down * down <= radius * radius)
        items[end++] = (across * across + down * down) * count + items[at];
    }
    while (items.length > end) items.pop();
    sortFrom(items, start);
    for (let at = start; at < end; at++) items[at] %= count;
    starts[centre + 1] = end;
  }
  return { starts, items: new Int32Array(items) };
}

export function findInBoxes(points: Points, boxes: Boxes, margin: number): { boxes: Int32Array; points: Int32Array } {
  const grid = new PointGrid(points);
  const holders: number[] = [];
  const found: number[] = [];
  for (let at = 0; at < boxes.length; at += 4) {
    grid.collect(
      boxes[at] - margin,
      boxes[at + 1] - margin,
      boxes[at + 2] - 1 + margin,
      boxes[at + 3] - 1 + margin,
      found,
    );
    sortFrom(found, holders.length);
    while (holders.length < found.length) holders.push(at / 4);
  }
  return { boxes: new Int32Array(holders), points: new Int32Array(found) };
}

function sortFrom(values: number[], start: number): void {
  if (values.length - start > 16) {
    Float64Array.from(values.slice(start))
      .sort()
      .forEach((value, i) => (values[start + i] = value));
    return;
  }
  for (let i = start + 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > start && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

export function firstListed(
  { starts, items }: Lists,
  groupOf: Int32Array,
  members: Int32Array,
  askers: Int32Array,
): Int32Array {
  // an asker can be only one of a group's first two members
  const firsts = new Int32Array(2 * starts.length).fill(-1);
  for (let i = members.length - 1; i >= 0; i--) {
    const at = 2 * groupOf[members[i]];
    firsts[at + 1] = firsts[at];
    firsts[at] = members[i];
  }
  const found = new Int32Array(askers.length);
  for (let i = 0; i < askers.length; i++) {
    const group = groupOf[askers[i]];
    let member = -1;
    for (let at = starts[group]; at < starts[group + 1] && member < 0; at++) {
      member = firsts[2 * items[at]];
      if (member === askers[i]) member = firsts[2 * items[at] + 1];
    }
    found[i] = member;
  }
  return found;
}
