// x^300 + x^155 + x^117 + x^89 + 1 is a multiple of CRC-32's polynomial, and so is its 128th power. A word of 16 bytes
// can therefore be dropped and added to the words 145, 183, 211 and 300 places on, with no change to the checksum.

/** What the words dropped so far add to the word at `at`. `ring` holds the last 512 of them. */
function carried(ring: usize, at: usize): v128 {
  return v128.xor(
    v128.xor(load<v128>(ring + ((at - 16 * 145) & 8191)), load<v128>(ring + ((at - 16 * 183) & 8191))),
    v128.xor(load<v128>(ring + ((at - 16 * 211) & 8191)), load<v128>(ring + ((at - 16 * 300) & 8191))),
  );
}

/** Drops the first `dropped` bytes, in whole words, and writes the next 300 words to `rest`. `ring` is 8 KiB of zeros. */
export function foldChecksum(bytes: usize, dropped: usize, ring: usize, rest: usize): void {
  // CRC-32 inverts the first four bytes
  store<i32>(ring + 16 * (512 - 300), -1);
  for (let at: usize = 0; at < dropped; at += 16) {
    store<v128>(ring + (at & 8191), v128.xor(load<v128>(bytes + at), carried(ring, at)));
  }
  for (let at = dropped; at < dropped + 16 * 300; at += 16) {
    store<v128>(rest + at - dropped, v128.xor(load<v128>(bytes + at), carried(ring, at)));
    store<v128>(ring + (at & 8191), i8x16.splat(0));
  }
}
