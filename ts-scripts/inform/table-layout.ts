import Papa from 'papaparse';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import type { Lines } from '../base/primitives';
import { refusal, type InputError } from '../base/problems';
import { decodeFile, decodeNarrow, isCodePage, unpad, utf16Encoding, words } from '../base/text';

/** A table in the one form that the primitives read: one-byte text with no quotes below its header. */
export interface TableLayout {
  bytes: Uint8Array;
  separator: number;
  lines: Lines;
  headerLine: number;
  header: string[];
  /** The file was rewritten from a code page. */
  guessed?: boolean;
}

const SEPARATORS = ['\t', ',', ';', '|'];
const CR = 13;
const HEAD_BYTES = 512 * 1024;
const MOST_TITLE_LINES = 20;
const MAX_LINES = LIMITS.tableRows + MOST_TITLE_LINES + 2;

/** An untouched export is scanned where it lies. Anything else is first rewritten to look like one. */
export function findLayout(host: Host, path: string, file: Uint8Array): TableLayout {
  const plain = !utf16Encoding(file) && scan(host, file);
  if (plain && plain.lines.lastQuote < plain.lines.spans[2 * plain.headerLine + 1]) return plain;
  checkLines(host, path, file);
  const rewritten = scan(host, rewrite(host, path, file));
  if (rewritten) return { ...rewritten, guessed: isCodePage(host, file) };
  const mend = "Export inForm's cell segmentation data again, with that column.";
  throw refusal('table-no-header', path, 'there is no header with the column Cell ID.', mend);
}

export function tooLarge(path: string): InputError {
  const fault = `the table is above the limit of ${LIMITS.tableRows} rows and ${LIMITS.tableColumns} columns.`;
  return refusal('table-too-large', path, fault, 'Export one table for each field.');
}

/** Before text is made of the bytes. Lines may end in CR, so those are counted as if they were separators. */
function checkLines(host: Host, path: string, file: Uint8Array): void {
  const { spans, fieldCounts } = host.primitives.indexLines(file, CR, MAX_LINES + 1);
  const returns = fieldCounts.reduce((sum, count) => sum + count - 1, 0);
  const tooLong = fieldCounts.some((count, i) => spans[2 * i + 1] - spans[2 * i] > count * 2 * HEAD_BYTES);
  if (Math.max(fieldCounts.length, returns) > MAX_LINES || tooLong) throw tooLarge(path);
}

function headerIn(line: string): { delimiter: string; header: string[] } | undefined {
  if (!/cell.?id/i.test(line)) return undefined;
  for (const delimiter of SEPARATORS) {
    const header = line.includes('"')
      ? Papa.parse<string[]>(unpad(line, delimiter), { delimiter }).data[0]
      : line.split(delimiter);
    if (header.length > 1 && header.some((name) => name.length < 20 && /^cell ?id$/.test(words(name)))) {
      return { delimiter, header };
    }
  }
  return undefined;
}

function scan(host: Host, bytes: Uint8Array): TableLayout | undefined {
  const { indexLines } = host.primitives;
  const head = indexLines(bytes.subarray(0, HEAD_BYTES), 9, MOST_TITLE_LINES + 1).spans;
  for (let line = 0; 2 * line < head.length; line++) {
    const text = decodeNarrow(host, bytes.subarray(head[2 * line], head[2 * line + 1])).replace(/^(\ufeff|ï»¿)+/, '');
    // old Macs end lines with CR alone, and a text-mode copy can double it
    if (text.includes('\r')) return undefined;
    const found = headerIn(text);
    if (!found) continue;
    const separator = found.delimiter.charCodeAt(0);
    return { bytes, separator, lines: indexLines(bytes, separator, MAX_LINES), headerLine: line, header: found.header };
  }
  return undefined;
}

function rewrite(host: Host, path: string, file: Uint8Array): Uint8Array {
  const text = decodeFile(host, path, file).replace(/\r\r?\n?/g, '\n');
  const delimiter = text
    .slice(0, HEAD_BYTES)
    .split('\n', MOST_TITLE_LINES + 1)
    .map((line) => headerIn(line)?.delimiter)
    .find((each) => each !== undefined);
  if (!delimiter || !text.includes('"')) return host.encode(delimiter ? text : '');

  const lines: string[] = [];
  Papa.parse<string[]>(unpad(text, delimiter), {
    delimiter,
    newline: '\n',
    preview: MAX_LINES,
    step: ({ data, errors }) => {
      if (errors.length > 0) {
        const where = `${path}, line ${lines.length + 1}`;
        throw refusal('table-quotes', where, 'a double quote is not closed.', 'Mend the line, or export it again.');
      }
      lines.push(data.map((field) => field.replace(/[\t\n]/g, ' ')).join('\t'));
    },
  });
  return host.encode(lines.join('\n'));
}
