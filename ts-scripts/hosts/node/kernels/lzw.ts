import { countOf } from './bits';

const CLEAR: u32 = 256;
const END: u32 = 257;
const FIRST_FREE: u32 = 258;
const MAX_CODES: u32 = 4096;

/**
 * Returns the number of bytes written, or -1 at an invalid code, and writes a little past them. A new code stands for
 * the last text written and one byte more. So `starts` holds only where each text was written, and the next start
 * gives its length. It has a number for each code and two more, and then 257 bytes for the texts of the single bytes.
 */
export function decodeLzw(input: usize, inputLength: usize, out: usize, outLength: usize, starts: usize): i32 {
  const singles = starts + 4 * (MAX_CODES + 2);
  for (let byte: u32 = 0; byte <= CLEAR; byte++) {
    store<u8>(singles + byte, byte);
    store<u32>(starts + 4 * byte, singles + byte);
  }
  const outEnd = out + outLength;
  const bitCount = 8 * (inputLength as u64);
  let bit: u64 = 0;
  let next = FIRST_FREE;
  let width: u32 = 9;
  let to = out;
  while (to < outEnd && bit + width <= bitCount) {
    // the codes up to the next change of width
    const widens = width < 12 ? 1 << width : MAX_CODES + 1;
    const stop = min(bitCount - width, bit + (max(widens - next, 1) - 1) * width);
    let code: u32 = 0;
    while (bit <= stop && to < outEnd) {
      const at = input + ((bit >> 3) as usize);
      const bits = ((load<u8>(at) as u32) << 24) | ((load<u8>(at, 1) as u32) << 16) | ((load<u8>(at, 2) as u32) << 8);
      code = (bits << ((bit as u32) & 7)) >> (32 - width);
      bit += width;
      if (code >> 1 === CLEAR >> 1) break;
      if (code >= next) return -1;
      store<u32>(starts + 4 * next++, to);
      const from: usize = load<u32>(starts + 4 * code);
      const length = min(load<u32>(starts + 4 * code, 4) - from + countOf(code > CLEAR), outEnd - to);
      store<v128>(to, load<v128>(from));
      store<v128>(to, load<v128>(from, 16), 16);
      for (let i: usize = 32; i < length; i += 16) store<v128>(to + i, load<v128>(from + i));
      // the newest code ends with its own first byte, which a block copy read too early
      store<u8>(to + length - 1, load<u8>(from + length - 1));
      to += length;
    }
    if (code === END) break;
    next = code === CLEAR ? FIRST_FREE : min(next, MAX_CODES + 1);
    width = code === CLEAR ? 9 : width + countOf(next === widens && width < 12);
  }
  return (to - out) as i32;
}
