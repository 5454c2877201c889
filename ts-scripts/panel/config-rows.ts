import Papa from 'papaparse';
import { readFile } from '../base/files';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { refusal } from '../base/problems';
import { decodeFile, letters } from '../base/text';
import { isWorkbook, readSheets, type Sheet } from './workbook';

export const CONFIG_COLUMNS = [
  'BatchID',
  'Opal',
  'Target',
  'Compartment',
  'TargetType',
  'CoexpressionStatus',
  'SegmentationStatus',
  'SegmentationHierarchy',
  'NumberofSegmentations',
  'ImageQA',
  'Colors',
  'Positive',
] as const;

export type ConfigColumn = (typeof CONFIG_COLUMNS)[number];

const OPTIONAL: ConfigColumn[] = ['BatchID', 'Compartment', 'Colors', 'Positive'];
const SEPARATORS = [',', ';', '\t', '|'];

export interface ConfigRow {
  /** The file and line, for messages. */
  where: string;
  values: Record<ConfigColumn, string>;
}

/** The rows under the header of a MergeConfig, as text. */
export function readConfigRows(host: Host, path: string): ConfigRow[] {
  const bytes = readFile(host, path, LIMITS.configBytes);
  for (const sheet of isWorkbook(bytes) ? readSheets(host, path, bytes) : textSheets(decodeFile(host, path, bytes))) {
    const header = sheet.rows.findIndex(({ cells }) => {
      const names = cells.map(letters);
      return names.includes('opal') && names.includes('target');
    });
    if (header >= 0) return rowsUnder(path, sheet, header);
  }
  const mend = "Give the panel MergeConfig's header, and save it as .csv or .xlsx (not .xls).";
  throw refusal('config-no-header', path, 'no row has the columns Opal and Target.', mend);
}

function* textSheets(text: string): Generator<Sheet> {
  const lines = text.replace(/\r\n?/g, '\n');
  for (const delimiter of SEPARATORS) {
    // papaparse takes a quote for text unless it comes first in its field
    const unpadded = lines.replaceAll(new RegExp(`(?<=\\${delimiter}) +"`, 'g'), '"');
    const { data } = Papa.parse<string[]>(unpadded, { delimiter, newline: '\n' });
    yield { rows: data.map((cells, i) => ({ line: i + 1, cells })) };
  }
}

function rowsUnder(path: string, { name, rows }: Sheet, header: number): ConfigRow[] {
  const whereIs = (line: number): string => (name ? `${path}, sheet ${name}, row ${line}` : `${path}, line ${line}`);
  const names = rows[header].cells.map((cell) => letters(cell).replace(/^colou?rs?$/, 'colors'));
  const columns = CONFIG_COLUMNS.map((column) => names.indexOf(letters(column)));
  const missing = CONFIG_COLUMNS.filter((column, i) => columns[i] < 0 && !OPTIONAL.includes(column));
  const twice = CONFIG_COLUMNS.filter((column, i) => names.lastIndexOf(letters(column)) !== columns[i]);
  if (missing.length + twice.length > 0) {
    const faults = [...missing.map((each) => `${each} is missing`), ...twice.map((each) => `${each} is there twice`)];
    throw refusal('config-columns', whereIs(rows[header].line), `${faults.join(', ')}.`, 'Give each column once.');
  }

  return rows.slice(header + 1).flatMap(({ line, cells }) => {
    const texts = columns.map((column) => (cells[column] ?? '').replace(/\s+/g, ' ').trim());
    if (texts.every((text) => text === '')) return [];
    if (!name && cells.slice(names.length).some((cell) => cell.trim() !== '')) {
      const mend = 'Put a list such as "620,690" in double quotes.';
      throw refusal('config-row-length', whereIs(line), 'the row has more fields than the header.', mend);
    }
    const values = Object.fromEntries(CONFIG_COLUMNS.map((column, i) => [column, texts[i]]));
    return [{ where: whereIs(line), values: values as ConfigRow['values'] }];
  });
}
