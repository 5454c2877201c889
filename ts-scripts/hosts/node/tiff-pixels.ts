import { BaseDecoder, getDecoder } from 'geotiff';
import type { TiffPage } from '../../base/host';
import type { Pixels } from '../../base/primitives';
import { decodeLzw } from './lzw';
import { asBuffer } from './primitives/fields';

const LZW = 5;
const FLOAT_PREDICTOR = 3;

/** geotiff's own LZW decoder takes most of a second for one page. */
class FastLzwDecoder extends BaseDecoder {
  override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
    const { tileWidth, tileHeight, bitsPerSample } = this.parameters;
    const out = new Uint8Array((tileWidth * tileHeight * Number(bitsPerSample)) / 8);
    const length = decodeLzw(new Uint8Array(buffer), out);
    return length === out.length ? out.buffer : out.buffer.slice(0, length);
  }
}

/** `readBlock` returns a buffer of its own. */
export async function decodePage(
  page: TiffPage,
  readBlock: (offset: number, length: number) => ArrayBufferLike,
): Promise<Pixels> {
  const { width, height, blockWidth, blockHeight, bitsPerSample, predictor } = page;
  const parameters = { tileWidth: blockWidth, tileHeight: blockHeight, bitsPerSample, planarConfiguration: 1 };
  // geotiff adds up horizontal differences in the machine's byte order, so for other files that is done here
  const swapped = !page.littleEndian && bitsPerSample > 8 && predictor !== FLOAT_PREDICTOR;
  const options = { ...parameters, predictor: swapped ? 1 : predictor };
  const decoder = page.compression === LZW ? new FastLzwDecoder(options) : await getDecoder(page.compression, options);
  const size = bitsPerSample / 8;
  const across = Math.ceil(width / blockWidth);
  const whole = page.blockOffsets.length === 1 && blockWidth === width;
  let bytes: Uint8Array = new Uint8Array(whole ? 0 : width * height * size);

  for (let i = 0; i < page.blockOffsets.length; i++) {
    const block = new Uint8Array(await decoder.decode(readBlock(page.blockOffsets[i], page.blockLengths[i])));
    const left = (i % across) * blockWidth;
    const top = Math.floor(i / across) * blockHeight;
    const rows = Math.min(blockHeight, height - top);
    const used = block.subarray(0, rows * blockWidth * size);
    if (used.length < rows * blockWidth * size) throw new Error('a block of pixels ends early');
    if (swapped) toLittleEndian(used, page);
    if (whole) bytes = used;
    else if (blockWidth === width) bytes.set(used, top * width * size);
    else {
      const length = Math.min(blockWidth, width - left) * size;
      for (let y = 0, from = 0; y < rows; y++, from += blockWidth * size) {
        bytes.set(used.subarray(from, from + length), ((top + y) * width + left) * size);
      }
    }
  }
  return page.isFloat ? new Float32Array(bytes.buffer, 0, width * height) : asIntegers(bytes, bitsPerSample);
}

function asIntegers(bytes: Uint8Array, bits: number): Uint8Array | Uint16Array | Uint32Array {
  if (bits === 8) return bytes;
  return bits === 16
    ? new Uint16Array(bytes.buffer, 0, bytes.length / 2)
    : new Uint32Array(bytes.buffer, 0, bytes.length / 4);
}

function toLittleEndian(block: Uint8Array, { bitsPerSample, predictor, blockWidth }: TiffPage): void {
  if (bitsPerSample === 16) asBuffer(block).swap16();
  else asBuffer(block).swap32();
  if (predictor === 1) return;
  const values = asIntegers(block, bitsPerSample);
  for (let i = 0; i < values.length; i++) if (i % blockWidth > 0) values[i] += values[i - 1];
}
