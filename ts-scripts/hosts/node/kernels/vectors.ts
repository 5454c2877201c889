import { countOf } from './bits';

// Each takes `count` numbers, and writes to `to` and a little past its end.

export function sequence(step: i32, count: usize, to: usize): void {
  for (let i: usize = 0; i < count; i++) store<i32>(to + 4 * i, (i as i32) * step);
}

export function pick(values: usize, indexes: usize, count: usize, to: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const index = load<i32>(indexes + at);
    store<i32>(to + at, load<i32>(values + 4 * index) | (index >> 31));
  }
}

export function pickBoxes(boxes: usize, indexes: usize, count: usize, to: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const index = load<i32>(indexes + 4 * i);
    store<v128>(to + 16 * i, v128.and(load<v128>(boxes + 16 * index), i32x4.splat(~(index >> 31))));
  }
}

export function place(indexes: usize, changes: usize, count: usize, to: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 4)
    store<i32>(to + 4 * load<i32>(indexes + at), load<i32>(changes + at));
}

/** `least` is not above `most`. Returns how many there are. */
export function between(values: usize, least: i32, most: i32, count: usize, to: usize): usize {
  let found: usize = 0;
  for (let i: usize = 0; i < count; i++) {
    store<u32>(to + 4 * found, i);
    found += countOf(((load<i32>(values + 4 * i) - least) as u32) <= ((most - least) as u32));
  }
  return found;
}

export function add(a: usize, b: usize, factor: i32, count: usize, to: usize): void {
  const factors = i32x4.splat(factor);
  for (let at: usize = 0; at < 4 * count; at += 16) {
    store<v128>(to + at, i32x4.add(load<v128>(a + at), i32x4.mul(load<v128>(b + at), factors)));
  }
}

export function accumulate(values: usize, count: usize, to: usize): void {
  for (let at: usize = 0, sum: i32 = 0; at < 4 * count; sum += load<i32>(values + at), at += 4)
    store<i32>(to + at, sum);
}

/** `sorted` is not empty. */
export function search(sorted: usize, length: usize, wanted: usize, count: usize, to: usize): void {
  const last = sorted + 4 * (length - 1);
  let found = last;
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const value = load<u32>(wanted + at);
    // wanted values often follow each other as the sorted ones do
    found += 4;
    if (found >= last || load<u32>(found) > value || load<u32>(found, 4) <= value) {
      found = sorted;
      for (let left = length; left > 1; left -= left >> 1) {
        const step = 4 * (left >> 1);
        found += step & (0 - countOf(load<u32>(found + step) <= value));
      }
    }
    store<i32>(to + at, (((found - sorted) >> 2) as i32) - (countOf(load<u32>(found) > value) as i32));
  }
}

/** Writes the least and the most, and returns 1 if all are whole, plus 2 if they rise. */
export function measureNumbers(values: usize, count: usize, to: usize): u32 {
  let least: f64 = Infinity;
  let most: f64 = -Infinity;
  let flags: u32 = 3;
  for (let at = values; at < values + 8 * count; at += 8) {
    const value = load<f64>(at);
    if (value < least) least = value;
    if (value > most) most = value;
    flags &= countOf(value - floor(value) === 0) | ((countOf(at === values) | countOf(value > load<f64>(at - 8))) << 1);
  }
  store<f64>(to, least);
  store<f64>(to, most, 8);
  return flags;
}

export function toIntegers(values: usize, count: usize, to: usize): void {
  // added to a whole number, this leaves it in the low bits
  const shift: f64 = 6755399441055744;
  for (let i: usize = 0; i < count; i++) store<f64>(to + 4 * i, load<f64>(values + 8 * i) + shift);
}
