import { crc32 } from 'node:zlib';
import { inWorkspace } from './workspace';

const RING_BYTES = 8192;
const REST_BYTES = 16 * 300;

/** CRC-32. Every byte that is read passes here, so a kernel first folds a long array into a short one. */
export function checksum(bytes: Uint8Array): number {
  if (bytes.length < 4 * REST_BYTES) return crc32(bytes);
  return inWorkspace((space) => {
    const whole = bytes.length - (bytes.length % 16);
    const ring = space.allocate(Uint8Array, RING_BYTES).fill(0);
    const rest = space.allocate(Uint8Array, REST_BYTES);
    space.kernels.foldChecksum(space.put(bytes), whole - REST_BYTES, ring.byteOffset, rest.byteOffset);
    // the kernel has made the first inversion, so zlib's is undone
    const sum = crc32(rest, 0xffffffff);
    // zlib starts afresh at an array with no bytes
    return whole === bytes.length ? sum : crc32(bytes.subarray(whole), sum);
  });
}
