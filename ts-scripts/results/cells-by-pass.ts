import type { CellTable } from '../inform/cell-table';
import type { MergedField } from '../merge/merge-field';

/** The merged cells whose rows are in one table. */
export interface PassGroup {
  pass: number;
  table: CellTable;
  cells: number[];
  rows: Int32Array;
}

/** Lets each table be read once for all its cells. */
export function cellsByPass({ panel, field, cells }: MergedField): PassGroup[] {
  const members = panel.lineages.map((): number[] => []);
  for (let cell = 0; cell < cells.count; cell++) members[cells.pass[cell]].push(cell);
  return members
    .map((own, pass) => {
      const rows = new Int32Array(own.length);
      for (let i = 0; i < rows.length; i++) rows[i] = cells.row[own[i]];
      return { pass, table: field.tables[pass], cells: own, rows };
    })
    .filter(({ rows }) => rows.length > 0);
}
