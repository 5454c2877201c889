import { constants, deflateSync } from 'node:zlib';
import { largestFinite } from '../../../qc/pictures/light';
import type { Packing } from '../../../qc/report/packing';

const chunkSize = 1 << 18;

function scaledDifferences(pixels: Float32Array, maximum: number): Uint8Array {
  const differences = new Uint8Array(pixels.length);
  const scale = 255 / maximum;
  for (let i = 0, before = 0; i < pixels.length; i++) {
    const level = pixels[i] > 0 && pixels[i] <= maximum ? (pixels[i] * scale + 0.5) | 0 : 0;
    differences[i] = level - before;
    before = level;
  }
  return differences;
}

export const packing: Packing = {
  packBytes: (bytes) => deflateSync(bytes, { level: constants.Z_BEST_SPEED, chunkSize }).toString('base64'),
  packChannel: (pixels) => {
    const maximum = largestFinite(pixels);
    // noise has no repeats worth a search
    const packed = deflateSync(scaledDifferences(pixels, maximum), { strategy: constants.Z_RLE, chunkSize });
    return { packed: packed.toString('base64'), maximum };
  },
};
