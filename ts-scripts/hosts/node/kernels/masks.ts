import { lowBits, match16, match64 } from './bits';

// as in base/primitives/labels.ts
const LEFT = 1;
const TOP = 2;
const RIGHT = 4;
const BOTTOM = 8;

/**
 * Floods each mask with a row in a word, and writes a little past `filled`. A mask wider than a word gets the area -1,
 * and is left to the wrapper. `rows` has 16 bytes for each row of the tallest: its background, and the part outside.
 */
export function fillMasks(
  masks: usize,
  boxes: usize,
  closedSides: usize,
  count: usize,
  rows: usize,
  filled: usize,
  areas: usize,
): void {
  for (let i: usize = 0; i < count; i++) {
    const width: usize = load<u32>(boxes + 16 * i, 8) - load<u32>(boxes + 16 * i);
    const height: usize = load<u32>(boxes + 16 * i, 12) - load<u32>(boxes + 16 * i, 4);
    let area: i32 = width > 64 ? -1 : 0;
    if (width <= 64 && width * height > 0) {
      seedOutside(masks, width, height, load<u8>(closedSides + i), rows);
      sweep(rows, height, 16);
      while (sweep(rows + 16 * (height - 1), height, -16) && sweep(rows, height, 16));
      for (let y: usize = 0; y < height; y++) {
        const inside = ~load<u64>(rows + 16 * y, 8) & lowBits(width);
        area += popcnt(inside) as i32;
        for (let x: usize = 0; x < width; x += 16) store<v128>(filled + y * width + x, toBytes(inside >> (x as u64)));
      }
    }
    store<i32>(areas + 4 * i, area);
    masks += width * height;
    filled += width * height;
  }
}

// @inline
function seedOutside(mask: usize, width: usize, height: usize, closed: i32, rows: usize): void {
  const blank = i8x16.splat(0);
  const all = lowBits(width);
  const fromLeft = closed & LEFT ? 0 : all;
  const fromRight = closed & RIGHT ? 0 : all;
  for (let y: usize = 0; y < height; y++, mask += width) {
    const background =
      all & (width > 32 ? match64(mask, blank) : ((match16(mask, blank) | (match16(mask + 16, blank) << 16)) as u64));
    const beforeFirst = background & ~(background + 1);
    const afterLast = ~lowBits((64 - clz(all ^ background)) as usize);
    store<u64>(rows + 16 * y, background);
    store<u64>(rows + 16 * y, (beforeFirst & fromLeft) | (afterLast & fromRight), 8);
  }
  if (!(closed & TOP)) store<u64>(rows, load<u64>(rows), 8);
  if (!(closed & BOTTOM)) store<u64>(rows + 16 * (height - 1), load<u64>(rows + 16 * (height - 1)), 8);
}

/** Carries the outside from each row into the next. Returns whether it grew. */
function sweep(row: usize, height: usize, step: i32): boolean {
  let grew = false;
  for (let before: u64 = 0; height > 0; height--, row += step) {
    const reached = before & load<u64>(row);
    before = load<u64>(row, 8);
    if ((reached & ~before) === 0) continue;
    before |= spread(reached, load<u64>(row));
    store<u64>(row, before, 8);
    grew = true;
  }
  return grew;
}

/** The runs of `background` that hold a seed. */
function spread(seeds: u64, background: u64): u64 {
  // a carry runs up to the end of a run, and steps that double run down from there
  seeds |= ((background + seeds) ^ background) & background;
  for (let step: u64 = 1; step < 64; step <<= 1) {
    seeds |= background & (seeds >> step);
    background &= background >> step;
  }
  return seeds;
}

/** The lowest 16 bits, as bytes of 0 and 1. */
// @inline
function toBytes(bits: u64): v128 {
  const halves = i8x16.swizzle(i16x8.splat(bits as u16), i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1));
  const own = v128.and(halves, i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128));
  return i8x16.min_u(own, i8x16.splat(1));
}
