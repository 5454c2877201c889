import { attemptsOn } from '../../../base/file-attempts';
import type { FileStatus, FolderEntry, Host, TiffPage } from '../../../base/host';
import { withoutQuotes } from '../../../base/paths';
import type { Pixels } from '../../../base/primitives';
import { refusal } from '../../../base/problems';
import { replaceWhole } from '../../../base/saving';
import { bufferOf, engineClass, strings, uint8s, type JavaArray, type Twins } from './java';
import { primitives } from './primitives';

type Bytes = JavaArray<'byte'>;

interface JavaFiles extends Twins<Host, 'resolve' | 'stat' | 'read' | 'rename' | 'remove' | 'isRunning'> {
  list(folder: string): JavaArray<'String'> | null;
  gather(path: string, ranges: Float64Array): Bytes;
  append(path: string, content: Bytes): void;
  create(path: string, content: Uint8Array | Bytes): boolean;
  causeOf(failure: unknown): string | null;
  isHeld(failure: unknown, path: string, isMove: boolean): boolean;
  pause(milliseconds: number): void;
  onWindows(): boolean;
  machine(): string;
  processId(): number;
}

const files = engineClass<JavaFiles>('HostFiles');
const texts = engineClass<Twins<Host, 'decode' | 'encode' | 'checksum'>>('HostText');
const deflating = engineClass<Twins<Host, 'deflate' | 'inflate'>>('Deflating');

const TiffPixels = engineClass<
  new (
    compression: number,
    predictor: number,
    bitsPerSample: number,
    littleEndian: boolean,
  ) => {
    read(path: string, ...layout: [number, number, number, number, Float64Array, Float64Array]): Bytes;
  }
>('TiffPixels');

const attempt = attemptsOn({
  causeOf: (error, path) => {
    // or it would pass for a damaged file
    if (String(error).startsWith('java.lang.OutOfMemoryError')) {
      const mend = 'Close other images, or raise the maximum memory in its preferences.';
      throw refusal('memory-exhausted', path, 'QuPath ran out of memory on this file.', mend);
    }
    return files.causeOf(error) ?? undefined;
  },
  isHeld: (error, action, path) => files.isHeld(error, path, action === 'move'),
  pause: (milliseconds) => files.pause(milliseconds),
});

function list(folder: string): FolderEntry[] | undefined {
  const names = attempt('read', folder, () => files.list(folder));
  if (names === null) return undefined;
  return strings(names).map((name) =>
    name.endsWith('/') ? { name: name.slice(0, -1), isFolder: true } : { name, isFolder: false },
  );
}

function stat(path: string): FileStatus | undefined {
  const status = attempt('read', path, () => files.stat(path));
  if (status === null) return undefined;
  return { size: status.size(), modified: status.modified(), isFolder: status.isFolder() };
}

async function readPixels(path: string, page: TiffPage): Promise<Pixels> {
  const decoder = new TiffPixels(page.compression, page.predictor, page.bitsPerSample, page.littleEndian);
  const blocks = [new Float64Array(page.blockOffsets), new Float64Array(page.blockLengths)] as const;
  const buffer = bufferOf(
    attempt('read', path, () =>
      decoder.read(path, page.width, page.height, page.blockWidth, page.blockHeight, ...blocks),
    ),
  );
  if (page.isFloat) return new Float32Array(buffer);
  if (page.bitsPerSample === 8) return new Uint8Array(buffer);
  return page.bitsPerSample === 16 ? new Uint16Array(buffer) : new Uint32Array(buffer);
}

let owner: Host['process'] | undefined;

/** `Bundle.java` hands this to every function that it calls. */
export const host: Host = {
  resolve: (path) => attempt('read', path, () => files.resolve(withoutQuotes(path, files.onWindows()))),
  list,
  stat,
  read: (path, offset, length) => uint8s(attempt('read', path, () => files.read(path, offset, length))),
  gather: (path, ranges) => uint8s(attempt('read', path, () => files.gather(path, new Float64Array(ranges)))),
  replace: (path, content) => replaceWhole(host, path, content),
  append: (path, text) => attempt('write', path, () => files.append(path, texts.encode(text))),
  create: (path, content) =>
    attempt('write', path, () => files.create(path, typeof content === 'string' ? texts.encode(content) : content)),
  rename: (from, to) => attempt('move', from, () => files.rename(from, to)),
  remove: (path) => attempt('move', path, () => files.remove(path)),
  decode: (bytes, encoding) => texts.decode(bytes, encoding) ?? undefined,
  encode: (text) => uint8s(texts.encode(text)),
  checksum: (bytes) => texts.checksum(bytes),
  deflate: (bytes) => uint8s(deflating.deflate(bytes)),
  inflate: (bytes, most) => {
    const inflated = deflating.inflate(bytes, most);
    return inflated === null ? undefined : uint8s(inflated);
  },
  readPixels,
  // finding the machine's name can take seconds, and only a lock needs it
  get process() {
    return (owner ??= { machine: files.machine(), id: files.processId() });
  },
  isRunning: (processId) => files.isRunning(processId),
  primitives,
};
