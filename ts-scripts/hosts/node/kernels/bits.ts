/** A bit for each of 16 bytes: whether it equals its lane of `pattern`. */
export function match16(at: usize, pattern: v128): u32 {
  return i8x16.bitmask(i8x16.eq(load<v128>(at), pattern)) as u32;
}

export function match64(at: usize, pattern: v128): u64 {
  const low = match16(at, pattern) | (match16(at + 16, pattern) << 16);
  const high = match16(at + 32, pattern) | (match16(at + 48, pattern) << 16);
  return (low as u64) | ((high as u64) << 32);
}

/** The lowest `count` bits, or all 64. */
export function lowBits(count: usize): u64 {
  return count < 64 ? ((1 as u64) << (count as u64)) - 1 : ~(0 as u64);
}
