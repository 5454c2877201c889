import type { Rgb } from '../../panel/panel';
import { element, penOf } from './dom';
import type { Field } from './load-field';

export const GREY: Rgb = [255, 255, 255];

export interface Layer {
  levels: Uint8Array;
  colour: Rgb;
  gain: number;
}

export interface Region {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The sum of the layers in their colours. What lies outside the field is black. */
export function composite(field: Field, layers: Layer[], { left, top, width, height }: Region): HTMLCanvasElement {
  const canvas = element('canvas', { width: Math.max(width, 1), height: Math.max(height, 1) });
  const image = new ImageData(canvas.width, canvas.height);
  const { data } = image;
  for (let at = 3; at < data.length; at += 4) data[at] = 255;
  const [first, end] = [Math.max(left, 0), Math.min(left + width, field.width)];
  for (const { levels, colour, gain } of layers) {
    colour.forEach((strength, part) => {
      if (strength === 0) return;
      const shades = Int32Array.from({ length: 256 }, (_, level) =>
        Math.round(Math.min((level * gain) / 255, 1) * strength),
      );
      for (let y = Math.max(top, 0); y < Math.min(top + height, field.height); y++) {
        let to = 4 * ((y - top) * width + first - left) + part;
        for (let from = y * field.width + first, stop = from + end - first; from < stop; from++, to += 4) {
          data[to] += shades[levels[from]];
        }
      }
    });
  }
  penOf(canvas).putImageData(image, 0, 0);
  return canvas;
}
