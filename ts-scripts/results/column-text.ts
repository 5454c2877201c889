import type { Host } from '../base/host';
import type { Numbers, Texts } from '../base/primitives';
import { sequence } from '../base/vectors';

const NOTHING = new Uint8Array(0);

/** The items of a column of text, for `joinColumns`. */
export function textItems(host: Host, texts: string[]): Texts[] {
  // half a surrogate pair must not join the next text's
  const all = texts.join('\n');
  const bytes = host.encode(all);
  const isAscii = bytes.length === all.length;
  const spans = new Int32Array(2 * texts.length);
  for (let i = 0, start = 0; i < texts.length; start = spans[2 * i++ + 1] + 1) {
    spans[2 * i] = start;
    spans[2 * i + 1] = start + (isAscii ? texts[i].length : host.encode(texts[i]).length);
  }
  return [{ bytes, spans }];
}

/** As `JSON.stringify` of plain data, but a typed array among an object's members becomes a list of whole numbers. */
export function stringifyColumns(host: Host, value: unknown): string {
  if (ArrayBuffer.isView(value)) {
    const items = value as Numbers;
    const list = host.primitives.joinColumns(NOTHING, [
      { items, at: sequence(host.primitives, items.length), end: ',' },
    ]);
    return `[${host.decode(list.subarray(0, -1), 'utf-8')}]`;
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, each]) => `${JSON.stringify(key)}:${stringifyColumns(host, each)}`);
  return `{${members.join(',')}}`;
}

/** What `JSON.parse` makes of the text from `stringifyColumns`. */
export type Parsed<T> = {
  [Key in keyof T]: T[Key] extends Numbers ? number[] : T[Key] extends unknown[] ? T[Key] : Parsed<T[Key]>;
};
