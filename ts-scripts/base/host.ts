import type { Lines, Pixels, Primitives } from './primitives';

/**
 * All that the shared code knows of the world. Paths are absolute, with `/` between their parts on every system.
 * A file operation that fails throws a `FileError`, after the waits of `file-attempts.ts` if the file is held.
 */
export interface Host {
  /** Makes a path from the user absolute, with `/` between its parts and no quotes around it. */
  resolve(path: string): string;
  /** A folder's entries in any order, with links followed; undefined if there is no such folder. */
  list(folder: string): FolderEntry[] | undefined;
  stat(path: string): FileStatus | undefined;
  /** Up to `length` bytes from `offset`: fewer where the file ends. */
  read(path: string, offset: number, length: number): Uint8Array;
  /** Ranges of a file, each a start and an end, one after another. Like a primitive's result, it is not to be kept. */
  gather(path: string, ranges: number[]): Uint8Array;
  /** A whole file's `read`, `checksum` and `indexLines` in one pass, if the host gains by that. It may decline. */
  scan?(path: string, size: number, separator: number, maxLines: number): ScannedFile | undefined;
  /**
   * Replaces a file whole or not at all, by way of a neighbour `.<random>.partial`. Makes missing folders. For a
   * file that users open, there is `saveResult`.
   */
  replace(path: string, content: string | Uint8Array): void;
  append(path: string, text: string): void;
  /** Creates a file, and any missing folders, unless it exists. Returns whether it did. */
  create(path: string, content: string | Uint8Array): boolean;
  /** Replaces any file at `to`. A failure names `from`. */
  rename(from: string, to: string): void;
  /** Removes a file, if it is there. */
  remove(path: string): void;

  /** Undefined if the bytes are not valid in that encoding. A byte-order mark is kept. */
  decode(bytes: Uint8Array, encoding: Encoding): string | undefined;
  /** As UTF-8. */
  encode(text: string): Uint8Array;
  /** CRC-32, unsigned. */
  checksum(bytes: Uint8Array): number;
  /** Raw deflate, with no header. The hosts' bytes may differ. */
  deflate(bytes: Uint8Array): Uint8Array;
  /** Undoes that. Undefined as soon as the result proves longer than `most` bytes. Throws if the data is damaged. */
  inflate(bytes: Uint8Array, most: number): Uint8Array | undefined;
  /** Decodes a page of one sample a pixel, from the `whole` file if that helps. Rejects if its data is damaged. */
  readPixels(path: string, page: TiffPage, whole?: Uint8Array): Promise<Pixels>;

  /** Names the owner of a lock. */
  readonly process: { machine: string; id: number };
  isRunning(processId: number): boolean;

  readonly primitives: Primitives;
}

export interface ScannedFile {
  bytes: Uint8Array;
  checksum: number;
  lines: Lines;
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

export interface FileStatus {
  size: number;
  /** Whole milliseconds since 1970, rounded down. */
  modified: number;
  isFolder: boolean;
}

/** One directory of a TIFF file. */
export interface TiffPage {
  index: number;
  width: number;
  height: number;
  samplesPerPixel: number;
  bitsPerSample: number;
  isFloat: boolean;
  littleEndian: boolean;
  compression: number;
  predictor: number;
  /** A strip is a block as wide as the page. */
  blockWidth: number;
  blockHeight: number;
  blockOffsets: number[];
  blockLengths: number[];
  description: string;
  /** In µm. */
  pixelSize?: number;
  /** The top left corner on the slide, in µm if the file's unit is honest. */
  position?: { x: number; y: number };
}
