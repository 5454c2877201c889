/** Red, green and blue of each pixel, row by row. */
export interface Picture {
  width: number;
  height: number;
  rgb: Uint8ClampedArray;
}

/** Red, green, blue and alpha of each pixel; the colours are already multiplied by alpha. */
export interface Overlay {
  width: number;
  height: number;
  rgba: Uint8Array;
}

/** What the picture set needs beyond `Host`. Only Node supplies it. */
export interface Studio {
  rasterise(svg: string): Overlay;
  /** In pixels, at a font size of 1. */
  textWidth(text: string): number;
  /** Has read the picture when it returns, so that the caller may draw on. `pixelSize` is in µm. */
  encodeTiff(picture: Picture, pixelSize?: number): Promise<Uint8Array>;
  removeIfEmpty(folder: string): void;
}
