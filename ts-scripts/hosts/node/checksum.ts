import { crc32 } from 'node:zlib';
import { inWorkspace } from './workspace';

/** `RING_WORDS` of the kernel. */
const ROUND_BYTES = 16 * 304;

/** CRC-32. Every byte that is read passes here, so a kernel first folds a long array into a short one. */
export function checksum(bytes: Uint8Array): number {
  const rounds = Math.floor(bytes.length / ROUND_BYTES) - 1;
  if (rounds < 3) return crc32(bytes);
  return inWorkspace((space) => {
    const start = space.put(bytes);
    const ring = space.allocate(Uint8Array, 2 * ROUND_BYTES).fill(0);
    // CRC-32 inverts the first four bytes; this word is added to them alone
    ring.fill(255, 16 * 4, 16 * 4 + 4);
    const rest = space.allocate(Uint8Array, ROUND_BYTES);
    space.kernels.foldChecksum(start, rounds, ring.byteOffset);
    space.kernels.endChecksum(start + rounds * ROUND_BYTES, ring.byteOffset, rest.byteOffset);
    // the first inversion is made, so zlib's is undone
    const sum = crc32(rest, 0xffffffff);
    const tail = bytes.subarray((rounds + 1) * ROUND_BYTES);
    // zlib starts afresh at an array with no bytes
    return tail.length === 0 ? sum : crc32(tail, sum);
  });
}
