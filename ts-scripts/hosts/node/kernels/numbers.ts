import { match16, SPARE } from './bits';

const LF: u8 = 10;
const COMMA: u8 = 44;
const POINT: u8 = 46;
const ZERO: u8 = 48;
/** The two bytes of `-1`. */
const MINUS_ONE: u16 = 0x312d;

/** Up to this length the digits and their power of ten are exact, so one division rounds correctly. */
const PLAIN_LENGTH: usize = 15;
const NOT_PLAIN: usize = 99;

/** The wrapper deals with a span that is not plain, and returns the address after what it wrote at `to`. */
declare function takeOther(span: usize, to: usize): usize;

/**
 * A plain number is a few digits, perhaps with a mark after the first. Returns the mark's place, or else the length.
 * `firstMarks` holds the first span with a point, and the first with a comma.
 */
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

export function parseNumbers(bytes: usize, spans: usize, count: usize, values: usize, firstMarks: usize): void {
  for (let span: usize = 0; span < count; span++) {
    const start = load<u32>(spans + 8 * span);
    const length: usize = load<u32>(spans + 8 * span, 4) - start;
    const value = values + 8 * span;
    store<f64>(value, NaN);
    if (length === 0) continue;
    const mark = findMark(bytes + start, length, span, firstMarks);
    if (mark === NOT_PLAIN) {
      takeOther(span, value);
      continue;
    }
    let digits: u64 = 0;
    let power: u64 = 1;
    for (let i: usize = 0; i < length; i++) {
      if (i !== mark) digits = 10 * digits + ((load<u8>(bytes + start + i) - ZERO) as u64);
      if (i > mark) power *= 10;
    }
    store<f64>(value, (digits as f64) / (power as f64));
  }
}

/** The length of all spans together. */
export function measureSpans(spans: usize, count: usize): f64 {
  let length: u64 = 0;
  for (let at = spans; at < spans + 8 * count; at += 8) length += (load<u32>(at, 4) - load<u32>(at)) as u64;
  return length as f64;
}

/** Returns the address after the text, and writes a little past it. */
export function copyNumbers(
  bytes: usize,
  spans: usize,
  count: usize,
  rowCount: usize,
  to: usize,
  firstMarks: usize,
): usize {
  for (let row: usize = 0; row < rowCount && count > 0; row++) {
    fetchFields(bytes, spans, row, count, rowCount);
    for (let span = row; span < count; span += rowCount) {
      const start = load<i32>(spans + 8 * span);
      if (start < 0) {
        store<u16>(to, MINUS_ONE);
        to += 2;
      } else {
        const text = bytes + (start as usize);
        const length = (load<i32>(spans + 8 * span, 4) - start) as usize;
        const mark = findMark(text, length, span, firstMarks);
        to = mark === NOT_PLAIN ? takeOther(span, to) : to + copyPlain(text, length, mark, to);
      }
      store<u8>(to++, COMMA);
    }
    store<u8>(to - 1, LF);
  }
  return to;
}

/** Touched in one go, a row's fields come from memory side by side. */
function fetchFields(bytes: usize, spans: usize, row: usize, count: usize, rowCount: usize): void {
  let seen: u8 = 0;
  for (let span = row; span < count; span += rowCount) seen |= load<u8>(bytes + load<u32>(spans + 8 * span));
  store<u8>(SPARE, seen);
}

/** Returns the length that is left without the fraction's final zeros. */
function copyPlain(text: usize, length: usize, mark: usize, to: usize): usize {
  store<v128>(to, load<v128>(text));
  if (mark === length) return length;
  store<u8>(to + mark, POINT);
  const last = (31 - clz(~match16(text, i8x16.splat(ZERO)) & ((1 << (length as u32)) - 1))) as usize;
  return last === mark ? mark : last + 1;
}
