import type { Rgb } from '../../panel/panel';
import type { Overlay, Picture } from './studio';

export const WHITE: Rgb = [255, 255, 255];
export const BLACK: Rgb = [0, 0, 0];

/** A colour, as bright at each pixel as its level from 0 to 255. */
export interface Layer {
  levels: Uint8Array;
  colour: Rgb;
}

/** Pixels are mixed this many at a time, which stay in the processor's cache. */
const BATCH = 4096;

/** For each level, the colour in one number, with red in its lowest byte. */
function shadesOf(colour: Rgb): Int32Array {
  return Int32Array.from({ length: 256 }, (_, level) =>
    colour.reduce((shade, part, i) => shade | (Math.round((level * part) / 255) << (8 * i)), 0),
  );
}

/** Adds the three bytes of two colours at once, each up to 255. */
function addShades(sums: Int32Array, levels: Uint8Array, shades: Int32Array): void {
  for (let i = 0; i < levels.length; i++) {
    const a = sums[i];
    const b = shades[levels[i]];
    const low = (a & 0x7f7f7f) + (b & 0x7f7f7f);
    const full = ((a & b) | ((a | b) & low)) & 0x808080;
    sums[i] = low | ((a | b) & 0x808080) | (full - (full >> 7));
  }
}

/** Each colour's spare fourth byte is overwritten by the next colour, and the last one's is left off. */
function storeColours(colours: Int32Array, count: number, rgb: DataView, start: number): void {
  const last = count - 1;
  for (let i = 0; i < last; i++) rgb.setInt32(start + 3 * i, colours[i], true);
  for (let part = 0; part < 3; part++) rgb.setUint8(start + 3 * last + part, colours[last] >> (8 * part));
}

/** A picture to draw on. It starts black, and what falls outside it is dropped. */
export class Canvas implements Picture {
  readonly rgb: Uint8ClampedArray;

  constructor(
    readonly width: number,
    readonly height: number,
    memory: ArrayBufferLike = new ArrayBuffer(3 * width * height),
  ) {
    this.rgb = new Uint8ClampedArray(memory, 0, 3 * width * height);
  }

  /** A black canvas that takes over this one's memory, if that is large enough. */
  recycle(width: number, height: number): Canvas {
    const { buffer } = this.rgb;
    if (buffer.byteLength < 3 * width * height) return new Canvas(width, height);
    const canvas = new Canvas(width, height, buffer);
    canvas.rgb.fill(0);
    return canvas;
  }

  /** Replaces the first `pixels` with the sum of the layers. */
  mix(layers: Layer[], pixels = this.width * this.height): void {
    const shades = layers.map(({ colour }) => shadesOf(colour));
    const bytes = new DataView(this.rgb.buffer);
    const sums = new Int32Array(BATCH);
    for (let start = 0; start < pixels; start += BATCH) {
      sums.fill(0);
      layers.forEach(({ levels }, i) => addShades(sums, levels.subarray(start, start + BATCH), shades[i]));
      storeColours(sums, Math.min(BATCH, pixels - start), bytes, 3 * start);
    }
  }

  /** Paints the pixels with these indexes. */
  plot(pixels: Int32Array, [red, green, blue]: Rgb): void {
    const { rgb } = this;
    for (let i = 0; i < pixels.length; i++) {
      const at = 3 * pixels[i];
      rgb[at] = red;
      rgb[at + 1] = green;
      rgb[at + 2] = blue;
    }
  }

  fill(left: number, top: number, width: number, height: number, colour: Rgb, opacity = 1): void {
    const { rgb } = this;
    const right = Math.min(left + width, this.width);
    for (let y = Math.max(top, 0); y < Math.min(top + height, this.height); y++) {
      for (let x = Math.max(left, 0); x < right; x++) {
        const at = 3 * (y * this.width + x);
        for (let part = 0; part < 3; part++) rgb[at + part] += (colour[part] - rgb[at + part]) * opacity;
      }
    }
  }

  /** Lays on an overlay, by default at the bottom left. It must not reach beyond the right edge. */
  cover({ width, height, rgba }: Overlay, left = 0, top = this.height - height): void {
    const { rgb } = this;
    for (let row = Math.max(-top, 0); row < height; row++) {
      let at = 3 * ((top + row) * this.width + left);
      for (let from = 4 * row * width, end = from + 4 * width; from < end; from += 4, at += 3) {
        if (rgba[from + 3] === 0) continue;
        const through = 1 - rgba[from + 3] / 255;
        for (let part = 0; part < 3; part++) rgb[at + part] = rgba[from + part] + rgb[at + part] * through;
      }
    }
  }
}
