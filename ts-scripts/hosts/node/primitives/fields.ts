import type { Lines, Spans } from '../../../base/primitives';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function indexLines(bytes: Uint8Array, separator: number, maxLines: number): Lines {
  const buffer = asBuffer(bytes);
  const count = separatorCounter(bytes, separator);
  const spans: number[] = [];
  const fieldCounts: number[] = [];
  for (let start = 0; start < bytes.length && fieldCounts.length < maxLines;) {
    let next = buffer.indexOf(LF, start);
    if (next < 0) next = bytes.length;
    const end = next > start && bytes[next - 1] === CR ? next - 1 : next;
    spans.push(start, end);
    fieldCounts.push(count(start, end) + 1);
    start = next + 1;
  }
  return {
    spans: new Int32Array(spans),
    fieldCounts: new Int32Array(fieldCounts),
    lastQuote: buffer.lastIndexOf(QUOTE),
  };
}

/** Every byte of every table passes here, so it takes four at a time. */
function separatorCounter(bytes: Uint8Array, separator: number): (start: number, end: number) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pattern = Math.imul(separator, 0x01010101);
  return (start, end) => {
    let count = 0;
    let at = start;
    while (at + 4 <= end) {
      // a lane of one byte overflows after 255 words
      const stop = Math.min(end - 3, at + 4 * 255);
      let lanes = 0;
      for (; at < stop; at += 4) {
        const word = view.getInt32(at, true) ^ pattern;
        lanes = (lanes + ((~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) >>> 7) & 0x01010101)) | 0;
      }
      count += (lanes & 255) + ((lanes >>> 8) & 255) + ((lanes >>> 16) & 255) + (lanes >>> 24);
    }
    for (; at < end; at++) if (bytes[at] === separator) count++;
    return count;
  };
}

export function locateFields(
  bytes: Uint8Array,
  separator: number,
  lines: Spans,
  rows: Int32Array,
  columns: Int32Array,
): Spans {
  const spans = new Int32Array(2 * rows.length * columns.length);
  const slots = new Int32Array(Math.max(-1, ...columns) + 1).fill(-1);
  columns.forEach((column, i) => {
    if (column >= 0) slots[column] = 2 * i * rows.length;
    else spans.fill(-1, 2 * i * rows.length, 2 * (i + 1) * rows.length);
  });
  for (let i = 0; i < rows.length; i++) {
    const lineEnd = lines[2 * rows[i] + 1];
    for (let column = 0, at = lines[2 * rows[i]]; column < slots.length && at <= lineEnd; column++, at++) {
      let start = at;
      while (at < lineEnd && bytes[at] !== separator) at++;
      const slot = slots[column];
      if (slot < 0) continue;
      let end = at;
      while (start < end && bytes[start] === SPACE) start++;
      while (start < end && bytes[end - 1] === SPACE) end--;
      spans[slot + 2 * i] = start;
      spans[slot + 2 * i + 1] = end;
    }
  }
  return spans;
}

export function groupTexts(bytes: Uint8Array, spans: Spans): { codes: Int32Array; firsts: Int32Array } {
  const buffer = asBuffer(bytes);
  const codes = new Int32Array(spans.length / 2);
  const firsts: number[] = [];
  const known = new Map<string, number>();
  const sameText = (a: number, b: number): boolean => {
    const length = spans[2 * a + 1] - spans[2 * a];
    if (length !== spans[2 * b + 1] - spans[2 * b]) return false;
    for (let i = 0; i < length; i++) if (bytes[spans[2 * a] + i] !== bytes[spans[2 * b] + i]) return false;
    return true;
  };
  for (let i = 0; i < codes.length; i++) {
    // a column has few values, and comparing bytes is cheaper than making a string
    const few = Math.min(firsts.length, 8);
    let code = 0;
    while (code < few && !sameText(i, firsts[code])) code++;
    if (code === few) {
      const text = buffer.toString('latin1', spans[2 * i], spans[2 * i + 1]);
      code = known.get(text) ?? firsts.push(i) - 1;
      known.set(text, code);
    }
    codes[i] = code;
  }
  return { codes, firsts: new Int32Array(firsts) };
}
