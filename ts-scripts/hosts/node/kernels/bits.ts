/** An address that holds nothing. A load that only warms the cache ends here, or else the compiler would drop it. */
export const SPARE: usize = 0;

/** 1 or 0, with no branch for the processor to misjudge. */
export function countOf(test: boolean): u32 {
  return +test as u32;
}

/** A bit for each of 16 bytes: whether it equals its lane of `pattern`. */
export function match16(at: usize, pattern: v128): u32 {
  return i8x16.bitmask(i8x16.eq(load<v128>(at), pattern)) as u32;
}

// @inline
export function match64(at: usize, pattern: v128): u64 {
  const low = match16(at, pattern) | (match16(at + 16, pattern) << 16);
  const high = match16(at + 32, pattern) | (match16(at + 48, pattern) << 16);
  return (low as u64) | ((high as u64) << 32);
}

/** The lowest `count` bits, or all 64. */
export function lowBits(count: usize): u64 {
  return count < 64 ? ((1 as u64) << (count as u64)) - 1 : ~(0 as u64);
}

/**
 * Writes `base` plus the place of each set bit, and returns the address after them. It writes a fixed number at a time,
 * and so a little too many, because a loop whose length the processor cannot guess costs more.
 */
// @inline
export function listBits(bits: u64, base: usize, to: usize): usize {
  const end = to + 4 * (popcnt(bits) as usize);
  for (; to < end; to += 48) {
    bits = listFour(listFour(listFour(bits, base, to), base, to + 16), base, to + 32);
  }
  return end;
}

// @inline
function listFour(bits: u64, base: usize, to: usize): u64 {
  store<u32>(to, base + (ctz(bits) as usize));
  store<u32>(to, base + (ctz((bits &= bits - 1)) as usize), 4);
  store<u32>(to, base + (ctz((bits &= bits - 1)) as usize), 8);
  store<u32>(to, base + (ctz((bits &= bits - 1)) as usize), 12);
  return bits & (bits - 1);
}
