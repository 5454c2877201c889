/**
 * Turns arrays into text that a script file can hold. Each host supplies it, since GraalJS is too slow for pixels.
 * Packed bytes are a zlib stream in base64, which browsers undo by themselves.
 */
export interface Packing {
  packBytes(bytes: Uint8Array): string;
  /**
   * Scales from 0 to the largest finite value (`maximum`, at least 0) onto 0 to 255, rounding halves up. What is not
   * finite or is negative becomes 0. Packs each byte less the one before it, modulo 256.
   */
  packChannel(pixels: Float32Array): { packed: string; maximum: number };
}
