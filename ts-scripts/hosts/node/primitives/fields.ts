import type { Lines, Spans } from '../../../base/primitives';
import { inWorkspace } from '../workspace';

const QUOTE = 34;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function indexLines(bytes: Uint8Array, separator: number, maxLines: number): Lines {
  return inWorkspace((space) => {
    const room = Math.min(maxLines, bytes.length);
    const text = space.put(bytes);
    const unquoted = space.allocate(Int32Array, 1);
    const spans = space.allocate(Int32Array, 2 * room);
    const counts = space.allocate(Int32Array, room);
    const outputs = [spans.byteOffset, counts.byteOffset, unquoted.byteOffset] as const;
    const lines = space.kernels.indexLines(text, bytes.length, separator, room, ...outputs);
    const quote = asBuffer(bytes.subarray(unquoted[0])).lastIndexOf(QUOTE);
    const lastQuote = quote < 0 ? -1 : unquoted[0] + quote;
    return { spans: spans.slice(0, 2 * lines), fieldCounts: counts.slice(0, lines), lastQuote };
  });
}

export function locateFields(
  bytes: Uint8Array,
  separator: number,
  lines: Spans,
  rows: Int32Array,
  columns: Int32Array,
): Spans {
  return inWorkspace((space) => {
    const each = 2 * rows.length;
    const spans = space.allocate(Int32Array, each * columns.length);
    const wanted: [column: number, place: number][] = [];
    columns.forEach((column, i) => {
      spans.fill(column < 0 ? -1 : 0, i * each, (i + 1) * each);
      if (column >= 0) wanted.push([column, 4 * i * each]);
    });
    const pairs = new Int32Array(wanted.sort(([a], [b]) => a - b).flat());
    const [text, allLines, chosen, pairsAt] = [bytes, lines, rows, pairs].map((array) => space.put(array));
    const ends = space.allocate(Int32Array, (pairs.at(-2) ?? 0) + 80).byteOffset;
    space.kernels.locateFields(
      text,
      separator,
      allLines,
      chosen,
      rows.length,
      pairsAt,
      wanted.length,
      ends,
      spans.byteOffset,
    );
    return space.keep(spans);
  });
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
