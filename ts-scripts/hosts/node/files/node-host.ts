import fs from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { attemptsOn } from '../../../base/file-attempts';
import type { Encoding, FileStatus, Host, TiffPage } from '../../../base/host';
import { withoutQuotes } from '../../../base/paths';
import { messageOf, unlessUnreachable } from '../../../base/problems';
import { replaceWhole } from '../../../base/saving';
import { primitives } from '../primitives';
import { asBuffer } from '../primitives/fields';
import { allocateLent, allocateOwn, type Allocate } from '../primitives/workspace';
import { checksum } from './checksum';
import { scanFile } from './scan-file';
import { decodePage } from './tiff-pixels';

// Node 20 decodes windows-1252 as Latin-1, which differs from 0x80 to 0x9f
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const ON_WINDOWS = process.platform === 'win32';
/** A larger file would crowd the workspace. */
const LARGEST_SCAN = 2 ** 25;

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Also for what reaches files by other ways than the host's. */
export const attempt = attemptsOn({
  // Node's message is "CODE: cause, call 'path'"
  causeOf: (error) => codeOf(error) && (/^\w+: ([^,]+)/.exec(messageOf(error))?.[1] ?? messageOf(error)),
  isHeld: (error, action) =>
    codeOf(error) === 'EBUSY' || (ON_WINDOWS && action === 'move' && ['EPERM', 'EACCES'].includes(codeOf(error) ?? '')),
  pause: (milliseconds) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
});

function unlessAbsent<T>(file: string, work: () => T): T | undefined {
  return attempt('read', file, () => unless(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'], work));
}

function unless<T>(codes: string[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!codes.includes(codeOf(error) ?? '')) throw error;
    return undefined;
  }
}

function withFile<T>(file: string, flags: string, work: (descriptor: number) => T): T {
  const descriptor = fs.openSync(file, flags);
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function reading<T>(file: string, work: (descriptor: number) => T): T {
  return attempt('read', file, () => withFile(file, 'r', work));
}

function stat(file: string): FileStatus | undefined {
  const status = unlessAbsent(file, () => fs.statSync(file));
  return status && { size: status.size, modified: Math.floor(status.mtimeMs), isFolder: status.isDirectory() };
}

/** Returns how many bytes the file had. */
function fill(descriptor: number, bytes: Uint8Array, offset: number): number {
  let filled = 0;
  for (let got = -1; got !== 0 && filled < bytes.length; filled += got) {
    got = fs.readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled);
  }
  return filled;
}

function read(file: string, offset: number, length: number, allocate: Allocate): Uint8Array {
  return reading(file, (descriptor) => {
    const bytes = allocate(length);
    const filled = fill(descriptor, bytes, offset);
    return filled === length ? bytes : bytes.slice(0, filled);
  });
}

function gather(file: string, ranges: number[]): Uint8Array {
  return reading(file, (descriptor) => {
    const bytes = allocateLent(ranges.reduce((length, at, i) => length + (i % 2 === 0 ? -at : at), 0));
    let filled = 0;
    for (let i = 0; i < ranges.length; i += 2) {
      filled += fill(descriptor, bytes.subarray(filled, filled + ranges[i + 1] - ranges[i]), ranges[i]);
    }
    return bytes.subarray(0, filled);
  });
}

/** For a thread with lent memory, where the bytes can stay. */
export const scan: Host['scan'] = (file, size, separator, maxLines) => {
  if (size > LARGEST_SCAN) return undefined;
  return reading(file, (descriptor) =>
    scanFile((bytes, offset) => fill(descriptor, bytes, offset) === bytes.length, size, separator, maxLines),
  );
};

/** A page's blocks lie one after another, and then one read gets them all. */
function blockReader(
  file: string,
  { blockOffsets, blockLengths }: TiffPage,
  whole: Uint8Array | undefined,
  allocate: Allocate,
): (offset: number, length: number) => Uint8Array {
  if (whole) return (offset, length) => whole.subarray(offset, offset + length);
  const start = blockOffsets.reduce((least, offset) => Math.min(least, offset));
  const span = blockOffsets.reduce((most, offset, i) => Math.max(most, offset + blockLengths[i]), 0) - start;
  const isScattered = span > 2 * blockLengths.reduce((sum, length) => sum + length);
  if (isScattered) return (offset, length) => read(file, offset, length, allocate);
  const blocks = read(file, start, span, allocate);
  return (offset, length) => blocks.subarray(offset - start, offset - start + length);
}

/** The part of a host that brings large arrays into memory. */
export function readersWith(allocate: Allocate): Pick<Host, 'read' | 'readPixels'> {
  return {
    read: (file, offset, length) => read(file, offset, length, allocate),
    readPixels: async (file, page, whole) => decodePage(page, blockReader(file, page, whole, allocate), allocate),
  };
}

/** Makes the folders only once they prove missing: that saves a round trip, and Windows refuses to make a drive's root. */
function write<T>(file: string, work: () => T): T {
  return attempt('write', file, () => {
    try {
      return work();
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
      fs.mkdirSync(path.dirname(file), { recursive: true });
      return work();
    }
  });
}

function create(file: string, content: string | Uint8Array): boolean {
  return write(file, () => {
    let created = false;
    try {
      withFile(file, 'wx', (descriptor) => {
        created = true;
        fs.writeFileSync(descriptor, content);
        // some network file systems cannot flush
        unless(['EINVAL', 'ENOTSUP'], () => fs.fdatasyncSync(descriptor));
      });
    } catch (error) {
      if (created) unlessUnreachable(() => nodeHost.remove(file));
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    return created;
  });
}

function decode(bytes: Uint8Array, encoding: Encoding): string | undefined {
  if (encoding === 'windows-1252') {
    return asBuffer(bytes)
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
  }
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

export const nodeHost: Host = {
  resolve: (file) => path.resolve(withoutQuotes(file, ON_WINDOWS)).replaceAll(path.sep, '/'),
  list: (folder) =>
    unlessAbsent(folder, () => fs.readdirSync(folder, { withFileTypes: true }))?.map((entry) => ({
      name: entry.name,
      isFolder: entry.isSymbolicLink() ? (stat(path.join(folder, entry.name))?.isFolder ?? false) : entry.isDirectory(),
    })),
  stat,
  ...readersWith(allocateOwn),
  gather,
  replace: (file, content) => replaceWhole(nodeHost, file.replaceAll(path.sep, '/'), content),
  append: (file, text) => write(file, () => fs.appendFileSync(file, text)),
  create,
  rename: (from, to) => attempt('move', from, () => fs.renameSync(from, to)),
  remove: (file) => attempt('move', file, () => unless(['ENOENT'], () => fs.unlinkSync(file))),
  decode,
  encode: (text) => Buffer.from(text),
  checksum,
  deflate: (bytes) => deflateRawSync(bytes),
  inflate: (bytes, most) => unless(['ERR_BUFFER_TOO_LARGE'], () => inflateRawSync(bytes, { maxOutputLength: most })),
  process: { machine: hostname(), id: process.pid },
  isRunning,
  primitives,
};
