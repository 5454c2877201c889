import fs from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import type { Encoding, FileStatus, Host } from '../../base/host';
import { fileError, messageOf } from '../../base/problems';
import { checksum } from './checksum';
import { primitives } from './primitives';
import { asBuffer } from './primitives/fields';
import { decodePage } from './tiff-pixels';
import { allocateOwn, type Allocate } from './workspace';

// Node 20 decodes windows-1252 as Latin-1, which differs from 0x80 to 0x9f
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function attempt<T>(action: 'read' | 'write', file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    // Node's message is "CODE: cause, call 'path'"
    throw fileError(action, file, /^\w+: ([^,]+)/.exec(messageOf(error))?.[1] ?? messageOf(error));
  }
}

function unlessAbsent<T>(file: string, work: () => T): T | undefined {
  return attempt('read', file, () => {
    try {
      return work();
    } catch (error) {
      if (['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes(codeOf(error) ?? '')) return undefined;
      throw error;
    }
  });
}

function withFile<T>(file: string, flags: string, work: (descriptor: number) => T): T {
  const descriptor = fs.openSync(file, flags);
  try {
    return work(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function stat(file: string): FileStatus | undefined {
  const status = unlessAbsent(file, () => fs.statSync(file));
  return status && { size: status.size, modified: Math.floor(status.mtimeMs), isFolder: status.isDirectory() };
}

function read(file: string, offset: number, length: number, allocate = allocateOwn): Uint8Array {
  return attempt('read', file, () =>
    withFile(file, 'r', (descriptor) => {
      const bytes = allocate(length);
      let filled = 0;
      for (let got = -1; got !== 0 && filled < length; filled += got) {
        got = fs.readSync(descriptor, bytes, filled, length - filled, offset + filled);
      }
      return filled === length ? bytes : bytes.slice(0, filled);
    }),
  );
}

/** The part of a host that brings large arrays into memory. */
export function readersWith(allocate: Allocate): Pick<Host, 'read' | 'readPixels'> {
  return {
    read: (file, offset, length) => read(file, offset, length, allocate),
    readPixels: (file, page) => decodePage(page, (offset, length) => read(file, offset, length), allocate),
  };
}

function write(file: string, work: () => void): void {
  attempt('write', file, () => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    work();
  });
}

function replace(file: string, content: string | Uint8Array): void {
  const partial = path.join(path.dirname(file), `.${process.pid}-${Math.random().toString(36).slice(2)}.partial`);
  write(file, () => {
    try {
      withFile(partial, 'wx', (descriptor) => {
        fs.writeFileSync(descriptor, content);
        fs.fdatasyncSync(descriptor);
      });
      fs.renameSync(partial, file);
    } catch (error) {
      fs.rmSync(partial, { force: true });
      throw error;
    }
  });
}

function create(file: string, text: string): boolean {
  let created = true;
  write(file, () => {
    try {
      fs.writeFileSync(file, text, { flag: 'wx' });
    } catch (error) {
      created = false;
      if (codeOf(error) === 'EEXIST') return;
      fs.rmSync(file, { force: true });
      throw error;
    }
  });
  return created;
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
  resolve: (file) => path.resolve(file).replaceAll(path.sep, '/'),
  list: (folder) =>
    unlessAbsent(folder, () => fs.readdirSync(folder, { withFileTypes: true }))?.map((entry) => ({
      name: entry.name,
      isFolder: entry.isSymbolicLink() ? (stat(path.join(folder, entry.name))?.isFolder ?? false) : entry.isDirectory(),
    })),
  stat,
  ...readersWith(allocateOwn),
  replace,
  append: (file, text) => write(file, () => fs.appendFileSync(file, text)),
  create,
  rename: (from, to) => attempt('write', to, () => fs.renameSync(from, to)),
  remove: (file) => attempt('write', file, () => fs.rmSync(file, { force: true })),
  decode,
  encode: (text) => Buffer.from(text),
  checksum,
  process: { machine: hostname(), id: process.pid },
  isRunning,
  primitives,
};
