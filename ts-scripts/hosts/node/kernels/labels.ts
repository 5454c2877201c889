import { listBits, lowBits, match16 } from './bits';

// `size` is the number of bytes in a pixel: 1, 2 or 4.

// @inline
function pixelAt(at: usize, size: usize): u32 {
  return load<u32>(at) & (~(0 as u32) >> (32 - 8 * (size as u32)));
}

function repeat(label: u32, size: usize): v128 {
  return i32x4.splat(size === 1 ? label * 0x01010101 : size === 2 ? label * 0x00010001 : label);
}

/** A lane for each of the 16 pixels at `at`: whether it equals its lane in `a`, or then in `b`, `c` and `d`. */
// @inline
function compare(at: usize, size: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  if (size === 1) return i8x16.eq(load<v128>(at), a);
  if (size === 2) return i8x16.narrow_i16x8_s(i16x8.eq(load<v128>(at), a), i16x8.eq(load<v128>(at, 16), b));
  return i8x16.narrow_i16x8_s(
    i16x8.narrow_i32x4_s(i32x4.eq(load<v128>(at), a), i32x4.eq(load<v128>(at, 16), b)),
    i16x8.narrow_i32x4_s(i32x4.eq(load<v128>(at, 32), c), i32x4.eq(load<v128>(at, 48), d)),
  );
}

/** Writes where each run of a row ends, counting its first pixel as `first`. Returns the address after the last. */
function findRunEnds(row: usize, size: usize, width: usize, first: usize, to: usize): usize {
  // a copy of the loop for each size
  if (size === 1) return findRunEndsOf(row, 1, width, first, to);
  return size === 2 ? findRunEndsOf(row, 2, width, first, to) : findRunEndsOf(row, 4, width, first, to);
}

/** A bit for each of the 16 pixels at `at`: whether it equals the one before. */
// @inline
function repeats(at: usize, size: usize): u64 {
  const before = at - size;
  if (size === 1) return match16(at, load<v128>(before)) as u64;
  const none = i8x16.splat(0);
  const c = size === 4 ? load<v128>(before, 32) : none;
  const d = size === 4 ? load<v128>(before, 48) : none;
  return i8x16.bitmask(compare(at, size, load<v128>(before), load<v128>(before, 16), c, d)) as u32 as u64;
}

// @inline
function findRunEndsOf(row: usize, size: usize, width: usize, first: usize, to: usize): usize {
  for (let x: usize = 1; x < width; x += 64) {
    const at = row + x * size;
    const low = repeats(at, size) | (repeats(at + 16 * size, size) << 16);
    const same = low | (repeats(at + 32 * size, size) << 32) | (repeats(at + 48 * size, size) << 48);
    to = listBits(~same & lowBits(width - x), first + x, to);
  }
  store<u32>(to, first + width);
  return to + 4;
}

/** Returns the number of runs. */
export function encodeRuns(
  image: usize,
  size: usize,
  width: usize,
  height: usize,
  most: u32,
  lengths: usize,
  values: usize,
): usize {
  let to = lengths;
  for (let first: usize = 0; first < width * height; first += width) {
    to = findRunEnds(image + first * size, size, width, first, to);
  }
  for (let i: usize = 0, start: u32 = 0; i < to - lengths; i += 4) {
    const end = load<u32>(lengths + i);
    store<u32>(values + i, min(pixelAt(image + start * size, size), most));
    store<u32>(lengths + i, end - start);
    start = end;
  }
  return (to - lengths) / 4;
}

/** Writes the label, start and end of each run but the background's, with no branch for the processor to misjudge. */
// @inline
function listLabelledRuns(row: usize, size: usize, ends: usize, last: usize, to: usize): usize {
  for (let left: u32 = 0; ends < last; ends += 4) {
    const label = pixelAt(row + left * size, size);
    store<u32>(to, label);
    store<u32>(to, left, 4);
    left = load<u32>(ends);
    store<u32>(to, left, 8);
    to += 12 * ((label | (0 - label)) >> 31);
  }
  return to;
}

/**
 * Lists the labels in order of appearance, with their boxes and areas. Returns how many, or -1 above `maxLabels`.
 * `slots` is a blank hash table of 2 ** `slotBits` numbers; `ends` has room for a row, and `runs` for three.
 */
export function measureLabels(
  image: usize,
  size: usize,
  width: usize,
  height: usize,
  maxLabels: usize,
  slots: usize,
  slotBits: u32,
  ends: usize,
  runs: usize,
  labels: usize,
  boxes: usize,
  areas: usize,
): i32 {
  // short labels are their own hash, which keeps neighbours together in the cache
  const mixer: u32 = size < 4 ? 1 << (32 - slotBits) : 0x61c88647;
  let count: usize = 0;
  for (let y: usize = 0; y < height && width > 0; y++) {
    const row = image + y * width * size;
    const labelled = listLabelledRuns(row, size, ends, findRunEnds(row, size, width, 0, ends), runs);
    for (let run = runs; run < labelled; run += 12) {
      const label = load<u32>(run);
      const left = load<u32>(run, 4);
      const right = load<u32>(run, 8);
      // a slot holds the offset of the number after its label's
      let slot = (label * mixer) >> (32 - slotBits);
      let after: usize = load<u32>(slots + 4 * slot);
      while (after !== 0 && load<u32>(labels + after - 4) !== label) {
        slot = (slot + 1) & ((1 << slotBits) - 1);
        after = load<u32>(slots + 4 * slot);
      }
      if (after === 0) {
        if (count === maxLabels) return -1;
        store<u32>(labels + 4 * count, label);
        store<u32>(boxes + 16 * count, left);
        store<u32>(boxes + 16 * count, y, 4);
        store<u32>(boxes + 16 * count, right, 8);
        store<u32>(areas + 4 * count, 0);
        store<u32>(slots + 4 * slot, (after = 4 * ++count));
      }
      const box = boxes + 4 * after - 16;
      store<u32>(box, min(load<u32>(box), left));
      store<u32>(box, max(load<u32>(box, 8), right), 8);
      store<u32>(box, y + 1, 12);
      store<u32>(areas + after - 4, load<u32>(areas + after - 4) + right - left);
    }
  }
  return count as i32;
}

/** Adds one image's pixels to `masks`. */
export function cutMasks(
  image: usize,
  size: usize,
  imageWidth: usize,
  labels: usize,
  boxes: usize,
  count: usize,
  masks: usize,
): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let i: usize = 0; i < count; i++) {
    const label = load<u32>(labels + 4 * i);
    const left: usize = load<u32>(boxes + 16 * i);
    const top: usize = load<u32>(boxes + 16 * i, 4);
    const width = load<u32>(boxes + 16 * i, 8) - left;
    const height = load<u32>(boxes + 16 * i, 12) - top;
    // a label may be too large for this image's pixels
    const possible = label !== 0 && pixelAt(labels + 4 * i, size) === label;
    const pattern = repeat(label, size);
    for (let x: usize = 0; possible && x < width; x += 16) {
      const ones = v128.and(i8x16.lt_u(lanes, i8x16.splat(min(width - x, 16) as u8)), i8x16.splat(1));
      let at = image + (top * imageWidth + left + x) * size;
      for (let to = masks + x; to < masks + width * height; to += width, at += imageWidth * size) {
        const found = compare(at, size, pattern, pattern, pattern, pattern);
        store<v128>(to, v128.or(load<v128>(to), v128.and(found, ones)));
      }
    }
    masks += width * height;
  }
}
