import { inWorkspace } from './workspace';

const TABLE_BYTES = 8 * 4096;

/** Decodes TIFF's LZW, up to the size of `out`, and returns the number of bytes written. */
export function decodeLzw(input: Uint8Array, out: Uint8Array): number {
  return inWorkspace((space) => {
    // the kernel overruns, and `out` may be one strip of a page
    const own = space.allocate(Uint8Array, out.length);
    const table = space.allocate(Uint8Array, TABLE_BYTES).byteOffset;
    const length = space.kernels.decodeLzw(space.put(input), input.length, own.byteOffset, own.length, table);
    if (length < 0) throw new Error('invalid LZW code');
    out.set(own.subarray(0, length));
    return length;
  });
}
