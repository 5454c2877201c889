import type { Extent, Groups } from '../../../base/primitives';

export function pick(values: Int32Array, indexes: Int32Array): Int32Array {
  const picked = new Int32Array(indexes.length);
  for (let i = 0; i < picked.length; i++) picked[i] = indexes[i] < 0 ? -1 : values[indexes[i]];
  return picked;
}

export function place(values: Int32Array, indexes: Int32Array, changes: Int32Array): Int32Array {
  const placed = values.slice();
  for (let i = 0; i < indexes.length; i++) placed[indexes[i]] = changes[i];
  return placed;
}

export function between(values: Int32Array, least: number, most: number): Int32Array {
  const indexes = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= least && values[i] <= most) indexes[count++] = i;
  return indexes.subarray(0, count);
}

export function add(a: Int32Array, b: Int32Array, factor: number): Int32Array {
  const sums = new Int32Array(a.length);
  for (let i = 0; i < sums.length; i++) sums[i] = a[i] + Math.imul(factor, b[i]);
  return sums;
}

export function accumulate(values: Int32Array): Int32Array {
  const sums = new Int32Array(values.length);
  for (let i = 1; i < sums.length; i++) sums[i] = sums[i - 1] + values[i - 1];
  return sums;
}

export function countCodes(codes: Int32Array, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (let i = 0; i < codes.length; i++) counts[codes[i]]++;
  return counts;
}

export function groupPairs(a: Int32Array, b: Int32Array): Groups {
  const codes = new Int32Array(a.length);
  const firsts = new Int32Array(a.length);
  // a hash table, at most half full, of one more than each first index
  const bits = 33 - Math.clz32(a.length);
  const slots = new Int32Array(1 << bits);
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    let slot = Math.imul(Math.imul(a[i], 0x2c1b3c6d) + b[i], 0x61c88647) >>> (32 - bits);
    let first = slots[slot] - 1;
    while (first >= 0 && (a[first] !== a[i] || b[first] !== b[i]))
      first = slots[(slot = (slot + 1) % slots.length)] - 1;
    if (first < 0) {
      slots[slot] = i + 1;
      firsts[count] = i;
    }
    codes[i] = first < 0 ? count++ : codes[first];
  }
  return { codes, firsts: firsts.subarray(0, count) };
}

export function search(sorted: Uint32Array, wanted: Uint32Array): Int32Array {
  const found = new Int32Array(wanted.length);
  for (let i = 0; i < wanted.length; i++) {
    let low = -1;
    for (let high = sorted.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (sorted[middle] <= wanted[i]) low = middle;
      else high = middle;
    }
    found[i] = low;
  }
  return found;
}

export function measureNumbers(values: Float64Array): Extent {
  let [least, most, whole, rising] = [Infinity, -Infinity, true, true];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
    if (value - Math.floor(value) !== 0) whole = false;
    if (i > 0 && !(value > values[i - 1])) rising = false;
  }
  return { least, most, whole, rising };
}

export function findMissing(values: Float64Array): Int32Array {
  const indexes: number[] = [];
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) indexes.push(i);
  return new Int32Array(indexes);
}

export function roundNumbers(values: Float64Array, origin: number, unit: number): Float64Array {
  const rounded = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) rounded[i] = Math.round((values[i] - origin) / unit) + 0;
  return rounded;
}

export function scaleNumbers(values: Float64Array, factor: number): Float64Array {
  return values.map((value) => value * factor);
}

export function toIntegers(values: Float64Array): Int32Array {
  return new Int32Array(values);
}
