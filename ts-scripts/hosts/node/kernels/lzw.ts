const CLEAR: u32 = 256;
const END: u32 = 257;
const FIRST_FREE: u32 = 258;
const MAX_CODES: u32 = 4096;

/**
 * Returns the number of bytes written, or -1 at an invalid code, and writes a little past them. Every code's text has
 * been written before, so `table` holds only where that was and how long: 8 bytes for each code, and
 * 256 after those, which are the texts of the single bytes.
 */
export function decodeLzw(input: usize, inputLength: usize, out: usize, outLength: usize, table: usize): i32 {
  for (let byte: u32 = 0; byte < CLEAR; byte++) {
    store<u8>(table + 8 * MAX_CODES + byte, byte);
    store<u32>(table + 8 * byte, table + 8 * MAX_CODES + byte);
    store<u32>(table + 8 * byte, 1, 4);
  }
  const inputEnd = input + inputLength;
  const outEnd = out + outLength;
  let free = FIRST_FREE;
  let width: u32 = 9;
  let usedBits: u32 = 0;
  let previous: usize = 0;
  let to = out;
  while (to < outEnd && input + ((usedBits + width + 7) >> 3) <= inputEnd) {
    const bits =
      ((load<u8>(input) as u32) << 24) | ((load<u8>(input, 1) as u32) << 16) | ((load<u8>(input, 2) as u32) << 8);
    const code = (bits << usedBits) >> (32 - width);
    input += (usedBits + width) >> 3;
    usedBits = (usedBits + width) & 7;
    if (code === END) break;
    if (code === CLEAR) {
      free = FIRST_FREE;
      width = 9;
      previous = 0;
      continue;
    }
    if (previous > 0 && free < MAX_CODES) {
      store<u32>(table + 8 * free, to - previous);
      store<u32>(table + 8 * free, previous + 1, 4);
      if (++free + 1 === 1 << width && width < 12) width++;
    }
    if (code >= free) return -1;
    const from: usize = load<u32>(table + 8 * code);
    previous = min(load<u32>(table + 8 * code, 4) as usize, outEnd - to);
    store<v128>(to, load<v128>(from));
    store<v128>(to, load<v128>(from, 16), 16);
    for (let i: usize = 32; i < previous; i += 16) store<v128>(to + i, load<v128>(from + i));
    // the newest code ends with its own first byte, which a block copy read too early
    store<u8>(to + previous - 1, load<u8>(from + previous - 1));
    to += previous;
  }
  return (to - out) as i32;
}
