import Papa from 'papaparse';
import type { MergedField } from '../merge/merge-field';
import { REASONS, type Fate, type Reason } from '../merge/reasons';
import { OTHER, otherPhenotype } from '../panel/panel';
import { decimal, plainText, tsvText } from './spreadsheet';

/** A positive row of a pass, or an Other candidate, whose pass is then `Other`. */
export interface Call {
  pass: string;
  cellNum: number;
  x: number;
  y: number;
  /** Its last name; none for an expression call. */
  phenotype?: string;
  /** The merged cell that it is, or is part of. */
  cellId?: number;
}

/** One row of `<field>_decisions.tsv`. */
export interface Decision extends Call {
  fate: Fate;
  step: number;
  reason: Reason;
  /** The call or cell that it joined or lost to. */
  other?: Call;
  /** In pixels. */
  distance?: number;
  /** What was compared; see `REASONS`. */
  value?: number;
  otherValue?: number;
}

const CALL_COLUMNS = ['Pass', 'CellNum', 'X', 'Y', 'Phenotype', 'CellID'];
const OTHER_COLUMNS = CALL_COLUMNS.map((name) => `Other${name}`);
const COLUMNS = [...CALL_COLUMNS, 'Fate', 'Step', 'Reason', ...OTHER_COLUMNS, 'Distance', 'Value', 'OtherValue'];

/** The calls in the rules' order, the dropped Other candidates, then the expression calls. */
export function formatDecisions({ panel, field, cells, ledger }: MergedField): string {
  const { verdicts, pass, row, x, y, phenotype } = ledger;
  const cellIds = new Int32Array(verdicts.length);
  for (let cell = 0; cell < cells.count; cell++) cellIds[cells.entry[cell]] = cell + 1;
  const cellIdOf = (entry: number): number => {
    const verdict = verdicts[entry];
    const fate = verdict && REASONS[verdict.reason].fate;
    return verdict && (fate === 'absorbed' || fate === 'assigned') ? cellIdOf(verdict.other) : cellIds[entry];
  };

  const passNames = panel.passes.map(({ name }) => tsvText(name));
  const names = panel.phenotypes.map(({ name }) => tsvText(name));
  const other = otherPhenotype(panel);
  const calls = new Array<string | undefined>(verdicts.length).fill(undefined);
  const describe = (entry: number): string =>
    (calls[entry] ??=
      `${phenotype[entry] === other ? OTHER : passNames[pass[entry]]}\t${field.tables[pass[entry]].cellNums[row[entry]]}\t` +
      `${x[entry]}\t${y[entry]}\t${phenotype[entry] < 0 ? '' : names[phenotype[entry]]}\t${cellIdOf(entry) || ''}`);
  const reasons = new Map(
    Object.entries(REASONS).map(([reason, { fate, step }]) => [reason, `${fate}\t${step}\t${reason}`]),
  );
  const nobody = '\t'.repeat(OTHER_COLUMNS.length);

  const lines = [COLUMNS.join('\t')];
  for (let entry = 0; entry < verdicts.length; entry++) {
    const verdict = verdicts[entry];
    if (!verdict) continue;
    const squared = verdict.other < 0 ? 0 : ledger.squaredDistance(entry, verdict.other);
    const against =
      verdict.other < 0 ? nobody : `${describe(verdict.other)}\t${squared && decimal(Math.sqrt(squared), 2)}`;
    const values =
      verdict.value === undefined ? '\t' : `${decimal(verdict.value, 6)}\t${decimal(verdict.otherValue, 6)}`;
    lines.push(`${describe(entry)}\t${reasons.get(verdict.reason)}\t${against}\t${values}`);
  }
  return `${lines.join('\n')}\n`;
}

/** Reads what `formatDecisions` wrote. */
export function parseDecisions(text: string): Decision[] {
  const optional = (field: string): number | undefined => (field === '' ? undefined : Number(field));
  const callOf = ([pass, cellNum, x, y, phenotype, cellId]: string[]): Call => ({
    pass: plainText(pass),
    cellNum: Number(cellNum),
    x: Number(x),
    y: Number(y),
    phenotype: plainText(phenotype) || undefined,
    cellId: optional(cellId),
  });
  const { data } = Papa.parse<string[]>(text, { delimiter: '\t', skipEmptyLines: true });
  return data.slice(1).map((fields) => {
    const [, , name, ...rest] = fields.slice(CALL_COLUMNS.length);
    const reason = name as Reason;
    const [distance, value, otherValue] = rest.slice(OTHER_COLUMNS.length).map(optional);
    const other = rest[0] === '' ? undefined : callOf(rest);
    return { ...callOf(fields), ...REASONS[reason], reason, other, distance, value, otherValue };
  });
}
