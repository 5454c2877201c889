// x^300 + x^155 + x^117 + x^89 + 1 is a multiple of CRC-32's polynomial, and so is its 128th power. A word of 16 bytes
// can therefore be dropped and added to the words 145, 183, 211 and 300 places on, with no change to the checksum.

const RING_WORDS: usize = 304;

/** The word at `at` with what the dropped words add to it. Each is in `ring` twice, so that no place wraps round. */
// @inline
function carry(at: usize, ring: usize): v128 {
  return v128.xor(
    v128.xor(
      load<v128>(at),
      v128.xor(load<v128>(ring, 16 * (RING_WORDS - 145)), load<v128>(ring, 16 * (RING_WORDS - 183))),
    ),
    v128.xor(load<v128>(ring, 16 * (RING_WORDS - 211)), load<v128>(ring, 16 * (RING_WORDS - 300))),
  );
}

// @inline
function remember(word: v128, ring: usize): void {
  store<v128>(ring, word);
  store<v128>(ring, word, 16 * RING_WORDS);
}

/** Drops `rounds` times `RING_WORDS` words. `ring` holds twice that many, and carries over to the next call. */
export function foldChecksum(bytes: usize, rounds: usize, ring: usize): void {
  for (; rounds > 0; rounds--) {
    for (let place = ring; place < ring + 16 * RING_WORDS; place += 64, bytes += 64) {
      remember(carry(bytes, place), place);
      remember(carry(bytes + 16, place + 16), place + 16);
      remember(carry(bytes + 32, place + 32), place + 32);
      remember(carry(bytes + 48, place + 48), place + 48);
    }
  }
}

/** Writes the next `RING_WORDS` words to `rest`, with all that was dropped added to them. */
export function endChecksum(bytes: usize, ring: usize, rest: usize): void {
  for (let at: usize = 0; at < 16 * RING_WORDS; at += 16) {
    store<v128>(rest + at, carry(bytes + at, ring + at));
    remember(i8x16.splat(0), ring + at);
  }
}
