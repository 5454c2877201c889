import type { OnRead } from '../base/files';
import type { Host } from '../base/host';
import { joinPath } from '../base/paths';
import { refusal, type Problem, type Warn } from '../base/problems';
import { guessedEncoding } from '../base/text';
import type { Panel } from '../panel/panel';
import { CellTable } from './cell-table';
import { findColumns, type Columns } from './columns';
import { listFieldFiles, type FieldFiles, type PassFiles } from './export';
import { unlessRefused } from './faults';
import type { FieldGeometry } from './geometry';
import { checkSources, sourceOf } from './merged-tables';
import { settleOrigin } from './origin';
import { toPixels } from './positions';
import { findPositiveRows, type PassTable } from './positives';
import { readRawCells, type RawCells } from './raw-cells';
import { TableText } from './table-text';

interface OpenTable extends RawCells {
  columns: Columns;
  source?: string;
}

const MOST_SIBLINGS = 12;

/** A field's tables in the order of the panel's passes, or undefined if any adds to `faults`. */
export function readTables(
  host: Host,
  panel: Panel,
  files: FieldFiles,
  geometry: FieldGeometry,
  { warn, onRead }: { warn: Warn; onRead: OnRead },
  faults: Problem[],
): CellTable[] | undefined {
  const open = ({ folder, table }: PassFiles): OpenTable => {
    if (!table) {
      const path = joinPath(folder, `${files.name}_cell_seg_data.txt`);
      throw refusal('table-missing', path, 'there is no such file.', 'Export this field in that pass.');
    }
    const text = TableText.read(host, table, onRead);
    const columns = findColumns(table, text.header, panel);
    const source = sourceOf(text, columns.sources);
    return { ...readRawCells(text, columns), columns, source };
  };
  const opened = files.passes.map((each) => unlessRefused(faults, () => open(each)));
  const readable = opened.filter((table) => table !== undefined);
  faults.push(...checkSources(files.name, readable, warn));
  if (opened[0]) warnOfCodePage(opened[0], warn);

  const settled = settleOrigin(readable, geometry, warn);
  const tables = opened.flatMap((table, pass) => {
    if (!table) return [];
    const positions = unlessRefused(faults, () => toPixels(table, settled, warn));
    const siblings = (): Iterable<PassTable> => otherTables(host, panel, files.passes[pass]);
    const rows = unlessRefused(faults, () => findPositiveRows(table, panel, panel.passes[pass], siblings, warn));
    return positions && rows ? [new CellTable(table, table.columns, positions, rows, geometry.pixelSize)] : [];
  });
  return faults.length > 0 ? undefined : tables;
}

/** `Slide ID` is the one text of a table that reaches the results. */
function warnOfCodePage({ text, columns: { slideId } }: OpenTable, warn: Warn): void {
  if (slideId < 0 || text.rowCount === 0 || !text.isGuessed(0, slideId)) return;
  warn(guessedEncoding(text.where(0, slideId), text.texts(slideId, Int32Array.of(0)).values[0]));
}

/** Some of a pass's tables of other fields, spread over the slide. */
function* otherTables(host: Host, panel: Panel, own: PassFiles): Generator<PassTable> {
  const paths = [...listFieldFiles(host, own.folder).values()].flatMap(({ files: { table } }) =>
    table && table !== own.table ? [table] : [],
  );
  for (let i = 0; i < paths.length; i += Math.ceil(paths.length / MOST_SIBLINGS)) {
    const table = unlessRefused([], () => {
      const text = TableText.read(host, paths[i], () => undefined);
      return { text, columns: findColumns(paths[i], text.header, panel) };
    });
    if (table) yield table;
  }
}
