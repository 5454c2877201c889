import { listBits, lowBits, match16, match64, SPARE } from './bits';

const SPACE: u8 = 32;
const BATCH: usize = 16;

/**
 * Column `c` of a line lies between the numbers `c` and `c + 1` of `ends`, for the columns `first` to `last`. Returns the
 * address of the last number that is set. `ends` has room for a number for each column up to `last`, and 80 more.
 */
// @inline
export function splitLine(bytes: usize, line: usize, separators: v128, first: usize, last: usize, ends: usize): usize {
  const lineEnd: usize = load<u32>(line, 4);
  let block: usize = load<u32>(line);
  store<u32>(ends, block - 1);
  let next = ends + 4;
  for (; block < lineEnd && next <= ends + 4 * (last + 1); block += 64) {
    const found = match64(bytes + block, separators) & lowBits(lineEnd - block);
    const after = next + 4 * (popcnt(found) as usize);
    // those well before the first wanted are only counted
    next = after <= ends + 4 * first ? after : listBits(found, block, next);
  }
  store<u32>(next, lineEnd);
  return next;
}

/**
 * Rows lie too far apart for the processor to foresee. Touched in one go, they come from memory side by side. Call it
 * after row `i`, with its line and the address of the last end that was wanted.
 */
// @inline
export function fetchRows(
  bytes: usize,
  line: usize,
  lines: usize,
  rows: usize,
  i: usize,
  count: usize,
  end: usize,
): void {
  if (i % BATCH !== 0) return;
  const reach = load<u32>(end) - load<u32>(line) + 63;
  let seen: u8 = 0;
  for (let row = rows + 4 * (i + 1); row < rows + 4 * min(i + 1 + BATCH, count); row += 4) {
    const ahead = lines + 8 * load<u32>(row);
    const last = bytes + min(load<u32>(ahead) + reach, load<u32>(ahead, 4));
    for (let at = bytes + load<u32>(ahead); at < last; at += 64) seen |= load<u8>(at);
  }
  store<u8>(SPARE, seen);
}

// @inline
function trimStart(bytes: usize, start: usize, end: usize): usize {
  while (start < end && load<u8>(bytes + start) === SPACE) start++;
  return start;
}

// @inline
function trimEnd(bytes: usize, start: usize, end: usize): usize {
  while (start < end && load<u8>(bytes + end - 1) === SPACE) end--;
  return end;
}

/** `first` and `last` are the least and greatest of `columns` but for -1. */
export function locateFields(
  bytes: usize,
  separator: u8,
  lines: usize,
  rows: usize,
  rowCount: usize,
  columns: usize,
  columnCount: usize,
  first: usize,
  last: usize,
  ends: usize,
  spans: usize,
): void {
  const separators = i8x16.splat(separator);
  for (let i: usize = 0; i < rowCount; i++) {
    const line = lines + 8 * load<u32>(rows + 4 * i);
    const next = splitLine(bytes, line, separators, first, last, ends);
    for (let each: usize = 0; each < columnCount; each++) {
      const column = load<i32>(columns + 4 * each);
      const span = spans + 8 * (each * rowCount + i);
      const at = ends + 4 * column;
      if (column < 0 || at >= next) {
        store<i64>(span, column < 0 ? -1 : 0);
        continue;
      }
      const start = trimStart(bytes, load<u32>(at) + 1, load<u32>(at, 4));
      store<u32>(span, start);
      store<u32>(span, trimEnd(bytes, start, load<u32>(at, 4)), 4);
    }
    fetchRows(bytes, line, lines, rows, i, rowCount, min(next, ends + 4 * (last + 1)));
  }
}

// @inline
export function isSameText(a: usize, b: usize, length: usize): boolean {
  for (let at: usize = 0; at < length; at += 16) {
    if ((~match16(a + at, load<v128>(b + at)) & (lowBits(min(length - at, 16)) as u32)) !== 0) return false;
  }
  return true;
}

/** Returns the number of distinct texts, or -1 if there are more than `most`. */
export function groupTexts(bytes: usize, spans: usize, count: usize, most: i32, codes: usize, firsts: usize): i32 {
  let known: i32 = 0;
  for (let i: usize = 0; i < count; i++) {
    const start = load<u32>(spans + 8 * i);
    const length = load<u32>(spans + 8 * i, 4) - start;
    let code: i32 = 0;
    for (; code < known; code++) {
      const other = spans + 8 * load<u32>(firsts + 4 * code);
      const from = load<u32>(other);
      if (load<u32>(other, 4) - from === length && isSameText(bytes + start, bytes + from, length)) break;
    }
    if (code === most) return -1;
    if (code === known) store<u32>(firsts + 4 * known++, i);
    store<i32>(codes + 4 * i, code);
  }
  return known;
}
