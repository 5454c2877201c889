import { readFile } from '../base/files';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import type { NumberFindings, Spans } from '../base/primitives';
import { quote, refusal } from '../base/problems';
import { decodeNarrow, isAscii } from '../base/text';
import { findLayout, tooLarge, type TableLayout } from './table-layout';

/** A column of text: row `i` holds `values[codes[i]]`. */
export interface TextColumn {
  codes: Int32Array;
  values: string[];
}

/** Told of each file that is read whole. */
export type OnRead = (path: string, bytes: Uint8Array) => void;

export function isMissing(text: string): boolean {
  return /^(|#?n\/?a|nan|#nv|#n\/[db]|null)$/i.test(text);
}

/** The rows and columns of a table. It finds the rows at once, and reads a field only when it is asked for. */
export class TableText {
  readonly header: string[];
  private allRows: Int32Array;
  private rowSpans: Spans;
  private lineNumbers: Int32Array;
  private readonly marks: { point?: string; comma?: string } = {};

  static read(host: Host, path: string, onRead: OnRead): TableText {
    const bytes = readFile(host, path, LIMITS.tableBytes);
    onRead(path, bytes);
    return new TableText(host, path, findLayout(host, path, bytes));
  }

  private constructor(
    private readonly host: Host,
    readonly path: string,
    private readonly layout: TableLayout,
  ) {
    const { spans, fieldCounts } = layout.lines;
    const first = layout.headerLine + 1;
    const room = fieldCounts.length - first;
    if (room > LIMITS.tableRows || layout.header.length > LIMITS.tableColumns) throw tooLarge(path);
    this.header = layout.header.map((name) => name.trim());
    // R's write.table puts each row's name first, and gives that column no header
    if (room > 0 && fieldCounts[first] === this.header.length + 1 && this.startsWithRowName(first)) {
      this.header.unshift('');
    }

    const width = this.header.length;
    const rowSpans = new Int32Array(2 * room);
    const lineNumbers = new Int32Array(room);
    let count = 0;
    for (let line = first; line < fieldCounts.length; line++) {
      const start = spans[2 * line];
      const end = spans[2 * line + 1];
      const fields = fieldCounts[line];
      if (end - start < fields || (fields !== width && !this.isOddRow(line))) continue;
      rowSpans[2 * count] = start;
      rowSpans[2 * count + 1] = end;
      lineNumbers[count++] = line + 1;
    }
    this.rowSpans = rowSpans.subarray(0, 2 * count);
    this.lineNumbers = lineNumbers;
    this.allRows = new Int32Array(count);
    for (let row = 0; row < count; row++) this.allRows[row] = row;
  }

  get rowCount(): number {
    return this.allRows.length;
  }

  /** Drops the rows that hold no value, as R writes an empty line. Only those that `suspect` picks are read. */
  dropBlankRows(suspect: (row: number) => boolean): void {
    const separator = String.fromCharCode(this.layout.separator);
    const rowNames = this.header[0] === '' ? 1 : 0;
    const isBlank = (row: number): boolean =>
      this.textAt(this.rowSpans, row)
        .split(separator)
        .every((field, i) => i < rowNames || isMissing(field.trim()));
    const kept = this.allRows.filter((row) => !(suspect(row) && isBlank(row)));
    this.rowSpans = new Int32Array(2 * kept.length).map((_, i) => this.rowSpans[2 * kept[i >> 1] + (i & 1)]);
    this.lineNumbers = kept.map((row) => this.lineNumbers[row]);
    this.allRows = this.allRows.subarray(0, kept.length);
  }

  /** Whether a field's letters depend on a code page, which no file declares. */
  isGuessed(row: number, column: number): boolean {
    const [start, end] = this.locate([column], Int32Array.of(row));
    const text = this.host.decode(this.layout.bytes.subarray(start, end), 'utf-8');
    return text === undefined || (this.layout.guessed === true && !isAscii(text));
  }

  /** For messages. */
  where(row: number, column?: number): string {
    const line = `${this.path}, line ${this.lineNumbers[row]}`;
    return column === undefined ? line : `${line}, column ${quote(this.header[column])}`;
  }

  /** All of `rows` for the first column, then for the second, and so on. NaN is missing, as is all of column -1. */
  numbers(columns: number[], rows = this.allRows): Float64Array {
    const spans = this.locate(columns, rows);
    const found = this.host.primitives.parseNumbers(this.layout.bytes, spans);
    this.checkNumbers(found, spans, columns, rows);
    return found.values;
  }

  /** For each row, the numbers' own digits with commas between them. Missing is empty; column -1 is `-1`. */
  digits(columns: number[], rows: Int32Array): string[] {
    const spans = this.locate(columns, rows);
    const found = this.host.primitives.copyNumbers(this.layout.bytes, spans, rows.length);
    this.checkNumbers(found, spans, columns, rows);
    const { text } = found;
    // R and Excel respell some numbers with an exponent
    if (!text.includes('e') && !text.includes('E')) return text.split('\n', rows.length);
    const lines = text.replace(/[^,\n]+/g, withoutExponent).split('\n', rows.length);
    const huge = lines.findIndex((line) => line.includes('Infinity'));
    if (huge < 0) return lines;
    throw refusal('table-not-a-number', this.where(rows[huge]), 'a number is too large.', 'Export the table again.');
  }

  texts(column: number, rows = this.allRows): TextColumn {
    const spans = this.locate([column], rows);
    const { codes, firsts } = this.host.primitives.groupTexts(this.layout.bytes, spans);
    return { codes, values: Array.from(firsts, (span) => this.textAt(spans, span)) };
  }

  private locate(columns: number[], rows: Int32Array): Spans {
    const { bytes, separator } = this.layout;
    return this.host.primitives.locateFields(bytes, separator, this.rowSpans, rows, Int32Array.from(columns));
  }

  private textAt(spans: Spans, span: number): string {
    return decodeNarrow(this.host, this.layout.bytes.subarray(spans[2 * span], spans[2 * span + 1])).trim();
  }

  private checkNumbers(found: NumberFindings, spans: Spans, columns: number[], rows: Int32Array): void {
    const whereIs = (span: number): string =>
      this.where(rows[span % rows.length], columns[Math.floor(span / rows.length)]);
    for (const span of found.odd) {
      const text = this.textAt(spans, span);
      if (isMissing(text)) continue;
      const mend = 'Use the table as inForm wrote it: a spreadsheet may have changed it.';
      throw refusal('table-not-a-number', whereIs(span), `${quote(text)} is not a number.`, mend);
    }
    if (found.firstPoint >= 0) this.marks.point ??= whereIs(found.firstPoint);
    if (found.firstComma >= 0) this.marks.comma ??= whereIs(found.firstComma);
    if (this.marks.point && this.marks.comma) {
      const fault = `this number has a comma, but that in ${this.marks.point.slice(this.path.length + 2)} has a point.`;
      throw refusal('table-mixed-decimals', this.marks.comma, fault, 'Save it without thousands separators.');
    }
  }

  private startsWithRowName(line: number): boolean {
    const text = this.textAt(this.layout.lines.spans, line);
    return new RegExp(`^\\d+${String.fromCharCode(this.layout.separator)}`).test(text);
  }

  /** Whether a line of another width than the header is a row. Throws if its fields may have moved. */
  private isOddRow(line: number): boolean {
    const { bytes, separator, lines } = this.layout;
    const fields = lines.fieldCounts[line];
    // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z
    if (/^[\s,;|\x1a]*$/.test(this.textAt(lines.spans, line))) return false;
    // spreadsheets and editors drop the empty fields at the end of a row
    const lost = this.header.slice(fields);
    const trimmed = bytes[lines.spans[2 * line + 1] - 1] !== separator;
    const isLast = line === lines.fieldCounts.length - 1;
    // a last row without its line end, and shorter than the one before, may have been cut within a field
    const cut = isLast && lines.spans[2 * line + 1] === bytes.length && fields < lines.fieldCounts[line - 1];
    const empty = cut ? /^(inform|x?$)/i : /^(inform|confidence|x?$)/i;
    if (lost.length > 0 && trimmed && lost.every((name) => empty.test(name))) return true;

    const where = `${this.path}, line ${line + 1}`;
    const fault = `the row has ${fields} fields, and the header ${this.header.length}`;
    throw lost.length > 0 && isLast
      ? refusal('table-cut-off', where, `${fault}: the file is cut off.`, 'Export or copy it again.')
      : refusal('table-row-length', where, `${fault}.`, 'Mend the line, or export the table again.');
  }
}

function withoutExponent(number: string): string {
  return /e/i.test(number) ? String(Number(number)) : number;
}
