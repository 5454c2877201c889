import { findFolder, readFile } from '../base/files';
import type { Host } from '../base/host';
import { LIMITS } from '../base/limits';
import { baseName, joinPath, parentOf } from '../base/paths';
import { refusal, type InputError } from '../base/problems';
import { isAscii } from '../base/text';
import { formatXlsx } from '../export/xlsx';
import { csvText } from '../formats/spreadsheet';
import type { Export } from '../inform/export/find-export';
import {
  columnKey,
  CONFIG_COLUMNS,
  OWN_COLUMNS,
  readConfigSheet,
  UNDECIDED,
  type ConfigRow,
  type ConfigSheet,
} from '../panel/config-rows';
import { valuesOf, type PanelDraft } from './draft';
import { CONFIG_NAME } from '../panel/find-config';
import { isAutofluorescenceRow } from '../panel/read-panel';
import { panelOf } from './from-config';
import { sortedByDye } from './read-proposal';

/** The MergeConfig that a draft was read from. */
export interface PanelOrigin {
  path: string;
  /** Of the file when it was read. */
  checksum: number;
  draft: PanelDraft;
}

/**
 * Where the next run finds a new panel, and no other export takes it for its own: beside `inform_data`, or else among
 * the results. It is a workbook, since a stray `.csv` in a slide's folder stops AstroPath. A `study` is a folder of
 * slides that are all to have this panel.
 */
export function placeForPanel(host: Host, found: Export, study?: string): string {
  const slide = parentOf(found.folder);
  if (!/^inform_data$/i.test(baseName(found.folder))) return joinPath(found.results, CONFIG_NAME);
  if (study !== parentOf(slide)) return joinPath(slide, CONFIG_NAME);
  return joinPath(findFolder(host, study, 'Batch') ?? joinPath(study, 'Batch'), CONFIG_NAME);
}

export function checksumOf(host: Host, path: string): number {
  // as a signed number, which Java can hold
  return host.checksum(readFile(host, path, LIMITS.workbookBytes)) | 0;
}

/** A header and the rows. Our own columns are left out unless they are used. */
export function linesOf(rows: ConfigRow['values'][]): string[][] {
  const columns = CONFIG_COLUMNS.filter(
    (column) => !OWN_COLUMNS.includes(column) || rows.some((row) => row[column] !== 'NA'),
  );
  return [columns, ...rows.map((row) => columns.map((column) => row[column]))];
}

export function csvOf(lines: string[][], separator = ','): string {
  // a negative number in one of the user's own columns is no formula
  const field = (cell: string): string => (/^-[\d.]*$/.test(cell) ? cell : csvText(cell));
  const text = lines.map((line) => `${line.map(field).join(separator)}\r\n`).join('');
  // Excel takes a file without the mark for the local code page
  return isAscii(text) ? text : `\ufeff${text}`;
}

/** The sheet as it was, but for the values that have changed. */
function changedLines({ lines, header, rows }: ConfigSheet, before: PanelDraft, now: PanelDraft): string[][] {
  const [old, current] = [valuesOf(before), valuesOf(now)];
  const own = rows.filter((row) => !isAutofluorescenceRow(row));
  for (const column of CONFIG_COLUMNS) {
    const hasChanged = own.map(
      ({ values }, i) => old[i][column] !== current[i][column] || values[column].startsWith(UNDECIDED),
    );
    if (!hasChanged.includes(true)) continue;
    const known = lines[header].map(columnKey).indexOf(columnKey(column));
    const at = known >= 0 ? known : Math.max(...lines.slice(header).map((line) => line.length));
    if (known < 0) lines[header][at] = column;
    own.forEach(({ line }, i) => {
      if (hasChanged[i] || known < 0) lines[line][at] = current[i][column];
    });
  }
  return lines.map((line) => Array.from(line, (cell) => cell ?? ''));
}

export function alreadyThere(path: string): InputError {
  return refusal('file-exists', path, 'it is there already, and was left as it is.', 'Choose a new name.');
}

/** Writes a workbook or a CSV, by the name's ending, unless the file is there. */
export function createConfig(host: Host, path: string, lines: string[][], separator?: string): void {
  const content = contentFor(host, path, lines, separator);
  if (!host.create(path, typeof content === 'string' ? content : '')) throw alreadyThere(path);
  if (typeof content !== 'string') replaceOrClear(host, path, content, path);
}

/** If that fails, as while Excel holds the file, what was `made` for it goes again. */
function replaceOrClear(host: Host, path: string, content: string | Uint8Array, made: string): void {
  try {
    host.replace(path, content);
  } catch (error) {
    host.remove(made);
    throw error;
  }
}

function contentFor(host: Host, path: string, lines: string[][], separator?: string): string | Uint8Array {
  if (!/\.xlsx$/i.test(path)) return csvOf(lines, separator === '|' ? ',' : separator);
  // every cell is text, as in MaSS's own example, so that `620,690` stays a list
  const [first, ...rows] = lines;
  const width = Math.max(...lines.map(({ length }) => length));
  const columns = Array.from({ length: width }, (_, i) => ({ name: first[i] ?? '' }));
  return formatXlsx(host, path, [{ name: 'MergeConfig', columns, rows, frozen: 0 }]);
}

/** Saves a confirmed panel. A file that is there is replaced only if `mayReplace`; a copy is kept, and its path returned. */
export function savePanel(
  host: Host,
  draft: PanelDraft,
  path: string,
  origin?: PanelOrigin,
  mayReplace = false,
): string | undefined {
  panelOf(draft);
  if (origin && checksumOf(host, origin.path) !== origin.checksum) {
    const fault = 'it has been changed elsewhere since it was opened here, so nothing was saved.';
    throw refusal('config-changed', origin.path, fault, 'Cancel, and edit the panel again.');
  }
  const sheet = origin && readConfigSheet(host, origin.path);
  const lines = sheet ? changedLines(sheet, origin.draft, draft) : linesOf(valuesOf(sortedByDye(draft)));
  const separator = path === origin?.path ? sheet?.separator : undefined;
  const status = host.stat(path);
  if (!mayReplace || !status) return void createConfig(host, path, lines, separator);

  // by an ending that is taken for no MergeConfig
  let copy = `${path}.bak`;
  for (let i = 2; host.stat(copy); i++) copy = `${path}.${i}.bak`;
  host.replace(copy, host.read(path, 0, status.size));
  replaceOrClear(host, path, contentFor(host, path, lines, separator), copy);
  return copy;
}
