import type { Host } from '../base/host';
import { concat } from '../base/vectors';

/** One file of a zip archive. */
interface ZipEntry {
  deflated: boolean;
  crc32: number;
  /** From the start of its data. */
  data: Uint8Array;
}

const END_RECORD = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
/** Stands for a number that ZIP64's own fields hold. */
const IN_ZIP64 = 0xffffffff;
const DIRECTORY_RECORD = 0x02014b50;
const LONGEST_END = 22 + 0xffff;
const FILE_HEADER = 0x04034b50;

/** An archive's files by name in lower case. Throws if it is damaged. The sizes that it states are not believed. */
export function listZip(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  let end = bytes.length - 22;
  while (end > bytes.length - LONGEST_END && long(end) !== END_RECORD) end--;
  const wide = (at: number): number => long(at) + 2 ** 32 * long(at + 4);
  const isZip64 = end >= 20 && long(end - 20) === ZIP64_LOCATOR;

  /** Of the size, the packed size and the place, ZIP64's extra field holds those that the record leaves to it. */
  const numbersOf = (record: number): number[] => {
    const numbers = [24, 20, 42].map((at) => long(record + at));
    if (!numbers.includes(IN_ZIP64)) return numbers;
    let at = record + 46 + short(record + 28);
    const last = at + short(record + 30);
    while (at < last && short(at) !== 1) at += 4 + short(at + 2);
    let next = 0;
    return numbers.map((number) => (number === IN_ZIP64 && at < last ? wide(at + 4 + 8 * next++) : number));
  };

  const entries = new Map<string, ZipEntry>();
  for (
    let at = isZip64 ? wide(wide(end - 12) + 48) : long(end + 16);
    long(at) === DIRECTORY_RECORD;
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
  ) {
    const name = String.fromCharCode(...bytes.subarray(at + 46, at + 46 + Math.min(short(at + 28), 256)));
    const [, packed, header] = numbersOf(at);
    const start = header + 30 + short(header + 26) + short(header + 28);
    const data = bytes.subarray(start, start + packed);
    entries.set(name.toLowerCase(), { deflated: short(at + 10) !== 0, crc32: long(at + 16), data });
  }
  return entries;
}

/** Undefined as soon as the file proves longer than `most` bytes. Throws if it is damaged. */
export function unzip(host: Host, { deflated, crc32, data }: ZipEntry, most: number): Uint8Array | undefined {
  // data that expands to nothing counts too
  const content = data.length > most ? undefined : deflated ? host.inflate(data, most) : data;
  if (content && host.checksum(content) !== crc32) throw new Error('the checksum differs');
  return content;
}

/** Version 2.0, no flags, deflated, and noon on 1 January 2000, so that the same content makes the same file. */
const FILE_KIND = [20, 0, 8, 0x6000, 0x2821];

const halves = (...longs: number[]): number[] => longs.flatMap((long) => [long & 0xffff, long >>> 16]);
const bytesOf = (shorts: number[]): Uint8Array =>
  new Uint8Array(shorts.flatMap((short) => [short & 0xff, short >>> 8]));

/** An archive of files with plain names, under 4 GB. Each is packed before the next is asked for. */
export function zip(host: Host, files: Iterable<[name: string, content: Uint8Array]>): Uint8Array {
  const [body, directory]: Uint8Array[][] = [[], []];
  const lengthOf = (parts: Uint8Array[]): number => parts.reduce((sum, { length }) => sum + length, 0);
  for (const [path, content] of files) {
    const [name, data] = [host.encode(path), host.deflate(content)];
    const facts = [...FILE_KIND, ...halves(host.checksum(content), data.length, content.length), name.length, 0];
    directory.push(bytesOf([...halves(DIRECTORY_RECORD), 20, ...facts, 0, 0, 0, ...halves(0, lengthOf(body))]), name);
    body.push(bytesOf([...halves(FILE_HEADER), ...facts]), name, data);
  }
  const count = directory.length / 2;
  const end = bytesOf([...halves(END_RECORD, 0), count, count, ...halves(lengthOf(directory), lengthOf(body)), 0]);
  return concat(Uint8Array, [...body, ...directory, end]);
}
