import type { PassCells } from '../inform/cell-table';
import { leadingPass, otherPhenotype, type Panel } from '../panel/panel';
import { REASONS, type Reason } from './reasons';

/** Why an entry met its fate. `other` is the entry that it became or lost to, or -1. */
export interface Verdict {
  reason: Reason;
  other: number;
  value?: number;
  otherValue?: number;
}

/**
 * Every row that the rules judge, as an entry in typed columns, and what they decided of it. The calls come first, in
 * the rules' order; then the Other candidates; then the expression calls.
 */
export class Ledger {
  readonly pass: Int32Array;
  readonly row: Int32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
  /** Indexes the panel's phenotypes; -1 for an expression call. */
  readonly phenotype: Int32Array;
  /** None for an Other candidate that is kept. */
  readonly verdicts: (Verdict | undefined)[];
  /** For each lineage. */
  readonly calls: number[][];
  readonly candidates: number[];
  readonly expressionCalls: number[];
  private readonly removed: Uint8Array;

  constructor(
    readonly panel: Panel,
    readonly tables: PassCells[],
  ) {
    const leader = leadingPass(panel, panel.segmentations[0]);
    const size = tables.reduce((sum, { positiveRows }) => sum + positiveRows.length, tables[leader].x.length);
    [this.pass, this.row, this.x, this.y, this.phenotype] = Array.from({ length: 5 }, () => new Int32Array(size));
    this.verdicts = new Array<Verdict | undefined>(size).fill(undefined);
    this.removed = new Uint8Array(size);

    let count = 0;
    const add = (pass: number, phenotype: number, rows?: Int32Array): number[] => {
      const { x, y } = tables[pass];
      const entries: number[] = [];
      const end = count + (rows ?? x).length;
      this.pass.fill(pass, count, end);
      this.phenotype.fill(phenotype, count, end);
      for (let i = 0; count < end; i++, count++) {
        const row = rows ? rows[i] : i;
        this.row[count] = row;
        this.x[count] = x[row];
        this.y[count] = y[row];
        entries.push(count);
      }
      return entries;
    };
    const lineages = panel.lineages.length;
    this.calls = panel.lineages.map((_, pass) => add(pass, pass, tables[pass].positiveRows));
    this.candidates = add(leader, otherPhenotype(panel));
    this.expressionCalls = tables.slice(lineages).flatMap(({ positiveRows }, i) => add(lineages + i, -1, positiveRows));
  }

  /** A later verdict replaces an earlier one, and can bring a call back. */
  record(entry: number, reason: Reason, other = -1, value?: number, otherValue?: number): void {
    this.verdicts[entry] = { reason, other, value, otherValue };
    this.removed[entry] = REASONS[reason].fate === 'kept' ? 0 : 1;
  }

  surviving(entries: readonly number[]): number[] {
    const { removed } = this;
    return entries.filter((entry) => removed[entry] === 0);
  }

  rowsOf(entries: readonly number[]): Int32Array {
    const rows = new Int32Array(entries.length);
    for (let i = 0; i < rows.length; i++) rows[i] = this.row[entries[i]];
    return rows;
  }

  squaredDistance(a: number, b: number): number {
    const across = this.x[a] - this.x[b];
    const down = this.y[a] - this.y[b];
    return across * across + down * down;
  }
}
