import { countOf, lowBits, match16 } from './bits';
import { fetchRows, isSameText, splitLine } from './fields';

const LF: u8 = 10;
const COMMA: u8 = 44;
const POINT: u8 = 46;
const ZERO: u8 = 48;
/** The two bytes of `-1`. */
const MINUS_ONE: u16 = 0x312d;

/** Up to this length the digits and their power of ten are exact, so one division rounds correctly. */
const PLAIN_LENGTH: usize = 15;
const NOT_PLAIN: usize = 99;

/**
 * The wrapper deals with a field that is not plain, and returns the address after what it wrote at `to`. It writes
 * nothing for one that is no number.
 */
declare function takeOther(span: usize, text: usize, length: usize, to: usize): usize;

/**
 * A plain number is a few digits, perhaps with a mark after the first. Returns the mark's place, or else the length.
 * `firstMarks` holds the first span with a point, and the first with a comma.
 */
// @inline
function findMark(text: usize, length: usize, span: usize, firstMarks: usize): usize {
  if (length > PLAIN_LENGTH) return NOT_PLAIN;
  const digits = i8x16.bitmask(i8x16.lt_u(i8x16.sub(load<v128>(text), i8x16.splat(ZERO)), i8x16.splat(10)));
  const others = ~digits & ((1 << (length as i32)) - 1);
  if (others === 0) return length;
  const place = ctz(others) as usize;
  const mark = load<u8>(text + place);
  if ((others & (others - 1)) !== 0 || place === 0 || (mark !== POINT && mark !== COMMA)) return NOT_PLAIN;
  const first = firstMarks + (mark === POINT ? 0 : 4);
  if (span < load<u32>(first)) store<u32>(first, span);
  return place;
}

/** The fields are as for `locateFields`. */
export function parseNumbers(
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
  values: usize,
  firstMarks: usize,
): void {
  const separators = i8x16.splat(separator);
  for (let i: usize = 0; i < rowCount; i++) {
    const line = lines + 8 * load<u32>(rows + 4 * i);
    const next = splitLine(bytes, line, separators, first, last, ends);
    for (let each: usize = 0, span = i; each < columnCount; each++, span += rowCount) {
      const column = load<i32>(columns + 4 * each);
      const at = ends + 4 * column;
      const value = values + 8 * span;
      store<f64>(value, NaN);
      if (column < 0 || at >= next) continue;
      const text = bytes + load<u32>(at) + 1;
      const length = bytes + load<u32>(at, 4) - text;
      const mark = findMark(text, length, span, firstMarks);
      if (mark === NOT_PLAIN) takeOther(span, text, length, value);
      else if (length > 8) store<f64>(value, longValue(text, length, mark));
      else if (length > 0) store<f64>(value, shortValue(text, length, mark));
    }
    fetchRows(bytes, line, lines, rows, i, rowCount, min(next, ends + 4 * (last + 1)));
  }
}

/** All eight digits at once. */
// @inline
function shortValue(text: usize, length: usize, mark: usize): f64 {
  const word = load<u64>(text);
  const whole = lowBits(8 * mark);
  const count = length - countOf(mark < length);
  // without the mark, and moved up so that zeros come first
  let digits = (((word & whole) | ((word >> 8) & ~whole)) << ((64 - 8 * count) as u64)) & lanesOf(0x0f0f0f0f);
  digits = (digits * 10 + (digits >> 8)) & lanesOf(0x00ff00ff);
  digits = (digits * 100 + (digits >> 16)) & lanesOf(0x0000ffff);
  const value = (digits * 10000 + (digits >> 32)) as u32 as f64;
  return mark === length ? value : value / powerOfTen(count - mark);
}

function longValue(text: usize, length: usize, mark: usize): f64 {
  let digits: u64 = 0;
  for (let i: usize = 0; i < length; i++) if (i !== mark) digits = 10 * digits + ((load<u8>(text + i) - ZERO) as u64);
  return (digits as f64) / powerOfTen(length - min(mark + 1, length));
}

function lanesOf(half: u32): u64 {
  return (half as u64) | ((half as u64) << 32);
}

function powerOfTen(exponent: usize): f64 {
  let power: f64 = 1;
  for (; exponent > 0; exponent--) power *= 10;
  return power;
}

/** Returns how many there are. */
export function parseList(bytes: usize, length: usize, values: usize): usize {
  let count: usize = 0;
  let value: u32 = 0;
  for (let at = bytes; at < bytes + length; at++) {
    const isComma = countOf(load<u8>(at) === COMMA);
    count += isComma;
    value = (10 * value + load<u8>(at) - ZERO) & (isComma - 1);
    store<u32>(values + 4 * count, value);
  }
  return length > 0 ? count + 1 : 0;
}

/** The fields are as for `locateFields`. Returns the address after the text, and writes a little past it. */
export function copyNumbers(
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
  out: usize,
  outSpans: usize,
  firstMarks: usize,
): usize {
  const separators = i8x16.splat(separator);
  // the last field that was no number: `#N/A` comes in thousands, and only its first span counts
  let oddText: usize = 0;
  let oddLength: usize = 0;
  let oddSpan: usize = 0;
  let to = out;
  for (let i: usize = 0; i < rowCount; i++) {
    const line = lines + 8 * load<u32>(rows + 4 * i);
    const next = splitLine(bytes, line, separators, first, last, ends);
    store<u32>(outSpans + 8 * i, to - out);
    for (let each: usize = 0, span = i; each < columnCount; each++, span += rowCount) {
      const column = load<i32>(columns + 4 * each);
      const at = ends + 4 * column;
      if (column < 0) {
        store<u16>(to, MINUS_ONE);
        to += 2;
      } else if (at < next) {
        const start: usize = load<u32>(at) + 1;
        const length = load<u32>(at, 4) - start;
        const mark = findMark(bytes + start, length, span, firstMarks);
        if (mark !== NOT_PLAIN) to += copyPlain(bytes + start, length, mark, to);
        else if (length !== oddLength || span < oddSpan || !isSameText(bytes + start, oddText, length)) {
          const from = to;
          to = takeOther(span, bytes + start, length, to);
          if (to === from) {
            oddText = bytes + start;
            oddLength = length;
            oddSpan = span;
          }
        }
      }
      store<u8>(to++, COMMA);
    }
    if (columnCount === 0) to++;
    store<u8>(to - 1, LF);
    store<u32>(outSpans + 8 * i, to - 1 - out, 4);
    fetchRows(bytes, line, lines, rows, i, rowCount, min(next, ends + 4 * (last + 1)));
  }
  return to;
}

/** Returns the length that is left without the fraction's final zeros. */
// @inline
function copyPlain(text: usize, length: usize, mark: usize, to: usize): usize {
  store<v128>(to, load<v128>(text));
  if (mark === length) return length;
  store<u8>(to + mark, POINT);
  const last = (31 - clz(~match16(text, i8x16.splat(ZERO)) & ((1 << (length as u32)) - 1))) as usize;
  return last + countOf(last !== mark);
}
