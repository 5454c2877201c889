import { lowBits, match64 } from './bits';

const LF: u8 = 10;
const CR: u8 = 13;
const QUOTE: u8 = 34;
/** A lane counts to 255, and gains up to four for each 64 bytes. */
const LONGEST_STRETCH: usize = 63 * 64;

// @inline
function sumLanes(counts: v128): u32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

// @inline
function equalIn(a: v128, b: v128, c: v128, d: v128, pattern: v128): v128 {
  return i8x16.add(
    i8x16.add(i8x16.eq(a, pattern), i8x16.eq(b, pattern)),
    i8x16.add(i8x16.eq(c, pattern), i8x16.eq(d, pattern)),
  );
}

/** Returns the number of lines from `from` up to `length`. Sets `unquoted` to the offset up to which there is surely no `"`. */
export function indexLines(
  bytes: usize,
  from: usize,
  length: usize,
  separator: u8,
  maxLines: usize,
  spans: usize,
  fieldCounts: usize,
  unquoted: usize,
): usize {
  const separators = i8x16.splat(separator);
  const lineFeeds = i8x16.splat(LF);
  const quotes = i8x16.splat(QUOTE);
  const end = bytes + length;
  let quoted = i8x16.splat(0);
  let line: usize = 0;
  let start = bytes + from;
  for (; start < end && line < maxLines; line++) {
    let fields: u32 = 1;
    let at = start;
    for (let used: usize = 64; used === 64; at += used) {
      // whole blocks with no line end are only counted
      let counts = i8x16.splat(0);
      for (const stop = min(at + LONGEST_STRETCH, end - 64); at < stop; at += 64) {
        const a = load<v128>(at);
        const b = load<v128>(at, 16);
        const c = load<v128>(at, 32);
        const d = load<v128>(at, 48);
        if (v128.any_true(equalIn(a, b, c, d, lineFeeds))) break;
        quoted = v128.or(quoted, equalIn(a, b, c, d, quotes));
        counts = i8x16.sub(counts, equalIn(a, b, c, d, separators));
      }
      used = min(ctz(match64(at, lineFeeds)) as usize, end - at);
      fields += sumLanes(counts) + (popcnt(match64(at, separators) & lowBits(used)) as u32);
      quoted = v128.or(
        quoted,
        equalIn(load<v128>(at), load<v128>(at, 16), load<v128>(at, 32), load<v128>(at, 48), quotes),
      );
    }
    store<u32>(spans + 8 * line, start - bytes);
    store<u32>(spans + 8 * line, (at > start && load<u8>(at - 1) === CR ? at - 1 : at) - bytes, 4);
    store<u32>(fieldCounts + 4 * line, fields);
    start = at + 1;
  }
  store<u32>(unquoted, v128.any_true(quoted) ? 0 : start - bytes);
  return line;
}
