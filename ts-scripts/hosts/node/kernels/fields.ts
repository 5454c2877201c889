import { listBits, lowBits, match64, SPARE } from './bits';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const BATCH: usize = 16;

/** Returns the number of lines. Sets `unquoted` to the offset up to which there is surely no `"`. */
export function indexLines(
  bytes: usize,
  length: usize,
  separator: u8,
  maxLines: usize,
  spans: usize,
  fieldCounts: usize,
  unquoted: usize,
): usize {
  const separators = i8x16.splat(separator);
  const lineFeeds = i8x16.splat(LF as u8);
  const quotes = i8x16.splat(QUOTE as u8);
  let quoted = i8x16.splat(0);
  let line: usize = 0;
  let start: usize = 0;
  for (; start < length && line < maxLines; line++) {
    let fields: u32 = 1;
    let at = start;
    for (; ; at += 16) {
      const block = load<v128>(bytes + at);
      const found = i8x16.bitmask(i8x16.eq(block, separators)) as u32;
      const ends = i8x16.bitmask(i8x16.eq(block, lineFeeds)) as u32;
      quoted = v128.or(quoted, i8x16.eq(block, quotes));
      if (ends === 0 && at + 16 < length) {
        fields += popcnt(found);
        continue;
      }
      const used = min(ctz(ends) as usize, length - at);
      fields += popcnt(found & (lowBits(used) as u32));
      at += used;
      break;
    }
    store<u32>(spans + 8 * line, start);
    store<u32>(spans + 8 * line, at > start && load<u8>(bytes + at - 1) === CR ? at - 1 : at, 4);
    store<u32>(fieldCounts + 4 * line, fields);
    start = at + 1;
  }
  store<u32>(unquoted, v128.any_true(quoted) ? 0 : start);
  return line;
}

/**
 * `wanted` holds pairs, by rising column: the column, and where its spans start within `spans`, in bytes. `ends` has
 * room for a number for each column up to the last wanted, and 80 more.
 */
export function locateFields(
  bytes: usize,
  separator: u8,
  lines: usize,
  rows: usize,
  rowCount: usize,
  wanted: usize,
  wantedCount: usize,
  ends: usize,
  spans: usize,
): void {
  if (wantedCount === 0) return;
  const separators = i8x16.splat(separator);
  const first: usize = load<u32>(wanted);
  const last: usize = load<u32>(wanted + 8 * (wantedCount - 1));
  // how far into its line the last row was read
  let reach: usize = 0;
  for (let i: usize = 0; i < rowCount; i++) {
    if (i % BATCH === 1) fetchRows(bytes, lines, rows + 4 * i, min(BATCH, rowCount - i), reach);
    const line = lines + 8 * load<u32>(rows + 4 * i);
    const lineEnd: usize = load<u32>(line, 4);
    let block: usize = load<u32>(line);
    // column c lies between the numbers c and c + 1 of `ends`; those well before the first wanted are only counted
    store<u32>(ends, block - 1);
    let next = ends + 4;
    for (; block < lineEnd && next <= ends + 4 * (last + 1); block += 64) {
      const found = match64(bytes + block, separators) & lowBits(lineEnd - block);
      const after = next + 4 * (popcnt(found) as usize);
      next = after <= ends + 4 * first ? after : listBits(found, block, next);
    }
    store<u32>(next, lineEnd);
    for (let pair = wanted; pair < wanted + 8 * wantedCount; pair += 8) {
      const at = ends + 4 * load<u32>(pair);
      if (at >= next) break;
      storeTrimmed(bytes, load<u32>(at) + 1, load<u32>(at, 4), spans + load<u32>(pair, 4) + 8 * i);
    }
    reach = block - load<u32>(line);
  }
}

/** Rows lie too far apart for the processor to foresee. Touched in one go, they come from memory side by side. */
function fetchRows(bytes: usize, lines: usize, rows: usize, count: usize, reach: usize): void {
  let seen: u8 = 0;
  for (let offset: usize = 0; offset <= reach; offset += 64) {
    for (let row = rows; row < rows + 4 * count; row += 4) {
      const line = lines + 8 * load<u32>(row);
      seen |= load<u8>(bytes + min(load<u32>(line) + offset, load<u32>(line, 4) as usize));
    }
  }
  store<u8>(SPARE, seen);
}

function storeTrimmed(bytes: usize, start: usize, end: usize, span: usize): void {
  while (start < end && load<u8>(bytes + start) === SPACE) start++;
  while (start < end && load<u8>(bytes + end - 1) === SPACE) end--;
  store<u32>(span, start);
  store<u32>(span, end, 4);
}
