const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const MAX_CODES = 4096;

/**
 * Decodes TIFF's LZW, up to the size of `out`, and returns the number of bytes written. Every code's text has been
 * written before, so the table holds only where that was and how long.
 */
export function decodeLzw(input: Uint8Array, out: Uint8Array): number {
  const starts = new Int32Array(MAX_CODES);
  const lengths = new Int32Array(MAX_CODES);
  const view = new DataView(out.buffer, out.byteOffset, out.length);
  let free = FIRST_FREE;
  let width = 9;
  let bits = 0;
  let bitCount = 0;
  let previous = 0;
  let from = 0;
  let to = 0;
  while (to < out.length) {
    while (bitCount < width && from < input.length) {
      bits = (bits << 8) | input[from++];
      bitCount += 8;
    }
    if (bitCount < width) break;
    bitCount -= width;
    const code = (bits >>> bitCount) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      free = FIRST_FREE;
      width = 9;
      previous = 0;
      continue;
    }
    if (previous > 0 && free < MAX_CODES) {
      starts[free] = to - previous;
      lengths[free++] = previous + 1;
      if (free + 1 === 1 << width && width < 12) width++;
    }
    if (code < CLEAR) {
      out[to++] = code;
      previous = 1;
      continue;
    }
    if (code >= free) throw new Error('invalid LZW code');
    const start = starts[code];
    previous = Math.min(lengths[code], out.length - to);
    if (previous > 64) out.copyWithin(to, start, start + previous);
    else if (to + previous + 3 < out.length) {
      for (let i = 0; i < previous; i += 4) view.setInt32(to + i, view.getInt32(start + i, true), true);
    } else for (let i = 0; i < previous; i++) out[to + i] = out[start + i];
    // the newest code ends with its own first byte, which a block copy read too early
    if (start + previous > to) out[to + previous - 1] = out[start];
    to += previous;
  }
  return to;
}
