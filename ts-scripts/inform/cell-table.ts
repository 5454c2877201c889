import type { Host } from '../base/host';
import { refusal, type Warn } from '../base/problems';
import type { Panel, Pass } from '../panel/panel';
import { findColumns, intensityName, type Columns, type Compartment, type Intensity } from './columns';
import type { FieldGeometry } from './geometry';
import { toPixels } from './positions';
import { findPositiveRows } from './positives';
import { TableText, type OnRead, type TextColumn } from './table-text';

/** What the rules need of one pass's table. */
export interface PassCells {
  readonly path: string;
  /** inForm's `Cell ID`. */
  readonly cellNums: Uint32Array;
  /** Whole pixels from the field's top left. */
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly positiveRows: Int32Array;
  has(intensity: Intensity): boolean;
  /** All of `rows` for the first intensity, then for the second, and so on. NaN is missing. */
  intensities(wanted: Intensity[], rows: Int32Array): Float64Array;
}

/** A `cell_seg_data.txt`. IDs, positions and calls are read at once, and the rest only for the rows that need it. */
export class CellTable implements PassCells {
  readonly cellNums: Uint32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly positiveRows: Int32Array;
  readonly micronsPerPixel?: number;
  private readonly text: TableText;
  private readonly columns: Columns;

  constructor(
    host: Host,
    readonly path: string,
    panel: Panel,
    pass: Pass,
    private readonly geometry: FieldGeometry,
    { warn, onRead }: { warn: Warn; onRead: OnRead },
  ) {
    const text = (this.text = TableText.read(host, path, onRead));
    const columns = (this.columns = findColumns(path, text.header, panel));
    const count = text.rowCount;
    const keys = text.numbers([columns.cellId, columns.x, columns.y]);
    const [ids, ...positions] = [0, 1, 2].map((i) => keys.subarray(i * count, (i + 1) * count));
    this.cellNums = this.checkIds(ids);
    ({
      x: this.x,
      y: this.y,
      micronsPerPixel: this.micronsPerPixel,
    } = toPixels(text, columns, positions, geometry, warn));
    this.positiveRows = findPositiveRows(text, columns, pass, warn);
  }

  /** For messages. */
  where(row: number): string {
    return this.text.where(row);
  }

  has(intensity: Intensity): boolean {
    return this.columnOf(intensity) >= 0;
  }

  intensities(wanted: Intensity[], rows: Int32Array): Float64Array {
    return this.text.numbers(
      wanted.map((each) => this.columnOf(each)),
      rows,
    );
  }

  /** For each row, the export's digits with commas between them: empty if missing, `-1` without such a column. */
  intensityDigits(wanted: Intensity[], rows: Int32Array): string[] {
    return this.text.digits(
      wanted.map((each) => this.columnOf(each)),
      rows,
    );
  }

  /** In whole pixels, NaN if missing. Undefined if the table lacks the column. */
  areas(compartment: Compartment, rows: Int32Array): Float64Array | undefined {
    const area = this.columns.areas[compartment];
    if (!area) return undefined;
    const size = area.unit === 'pixels' ? 1 : (this.micronsPerPixel ?? (area.unit ? this.geometry.pixelSize : 1));
    if (!size) return undefined;
    const values = this.text.numbers([area.column], rows);
    for (let i = 0; i < values.length; i++) values[i] = Math.round(values[i] / (size * size));
    return values;
  }

  slideIds(rows: Int32Array): TextColumn | undefined {
    return this.columns.slideId < 0 ? undefined : this.text.texts(this.columns.slideId, rows);
  }

  private columnOf(intensity: Intensity): number {
    return this.columns.intensities.get(intensityName(intensity)) ?? -1;
  }

  private checkIds(ids: Float64Array): Uint32Array {
    const cellNums = new Uint32Array(ids);
    const sorted = cellNums.toSorted();
    const { text, columns } = this;
    for (let row = 0; row < ids.length; row++) {
      if (cellNums[row] !== ids[row]) {
        const fault = Number.isNaN(ids[row]) ? 'the ID is missing.' : `${ids[row]} is not a cell's number.`;
        throw refusal('cell-id-invalid', text.where(row, columns.cellId), fault, 'Export the table again.');
      }
    }
    for (let i = 1; i < sorted.length; i++) {
      if (sorted[i] !== sorted[i - 1]) continue;
      const second = cellNums.indexOf(sorted[i], cellNums.indexOf(sorted[i]) + 1);
      const mend = 'Remove the repeated row, or export this field on its own again.';
      throw refusal('cell-id-twice', text.where(second), `Cell ID ${sorted[i]} is used a second time.`, mend);
    }
    return cellNums;
  }
}
