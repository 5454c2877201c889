import { listSome, problem, quote, refusal, type Warn } from '../base/problems';
import { letters } from '../base/text';
import type { Pass } from '../panel/panel';
import type { Columns } from './columns';
import { isMissing, type TableText, type TextColumn } from './table-text';

type Meaning = 'positive' | 'negative' | 'strange';

interface Reading extends TextColumn {
  column: number;
  schema: string;
  meanings: Meaning[];
}

function bare(text: string): string {
  return text.toLowerCase().replace(/ ?\+$/, '');
}

function meaningOf(value: string, { name, marker }: Pass): Meaning {
  const own = [name, marker.name, marker.target].map(bare);
  if ((marker.positive?.map(bare) ?? own).includes(bare(value))) return 'positive';
  const negated = /^(.*?) ?(?:[-\u2212\u2013]|[ _]neg(?:ative)?)$/.exec(value.toLowerCase())?.[1];
  const plain = isMissing(value) || /^(others?|neg(ative)?)$/i.test(value);
  return plain || (negated !== undefined && [...own, ...(marker.positive ?? []).map(bare)].includes(negated))
    ? 'negative'
    : 'strange';
}

/** The rows that a pass called positive. */
export function findPositiveRows(table: TableText, columns: Columns, pass: Pass, warn: Warn): Int32Array {
  const readings = columns.phenotypes.map(({ column, schema }) => {
    const texts = table.texts(column);
    return { ...texts, column, schema, meanings: texts.values.map((value) => meaningOf(value, pass)) };
  });
  const { column, codes, values, meanings } = chooseSchema(table, readings, pass);

  const strange = values.filter((_, i) => meanings[i] === 'strange').map(quote);
  if (strange.length > 0) {
    const where = table.where(codes.indexOf(meanings.indexOf('strange')), column);
    const wanted = quote(pass.marker.positive?.join(';') ?? pass.marker.name);
    const mend = "Put the positive value in MergeConfig's column Positive, or rename the phenotype in inForm.";
    if (!meanings.includes('positive')) {
      const fault = `no phenotype is ${wanted}; the values are ${listSome(values.map(quote))}.`;
      throw refusal('phenotype-unknown', where, fault, mend);
    }
    warn(problem('phenotype-strange', where, `${listSome(strange)} counted as negative, beside ${wanted}.`, mend));
  }

  const positive = meanings.map((meaning) => meaning === 'positive');
  const rows: number[] = [];
  for (let row = 0; row < codes.length; row++) if (positive[codes[row]]) rows.push(row);
  return new Int32Array(rows);
}

/** inForm 2.6 writes a column for each schema, and only one of them is this pass's. */
function chooseSchema(table: TableText, readings: Reading[], pass: Pass): Reading {
  if (readings.length === 1) return readings[0];
  const names = [pass.name, pass.marker.name, pass.marker.target].map(letters);
  const calling = readings.filter(({ meanings }) => meanings.includes('positive'));
  const among = calling.length > 0 ? calling : readings;
  const named = among.filter(({ schema }) => names.includes(letters(schema)));
  if (named.length === 1) return named[0];
  if (calling.length === 0) return readings.find(({ meanings }) => meanings.includes('strange')) ?? readings[0];

  const [first, ...rest] = calling;
  const calls = ({ codes, meanings }: Reading, row: number): boolean => meanings[codes[row]] === 'positive';
  for (const other of rest) {
    const row = first.codes.findIndex((_, each) => calls(first, each) !== calls(other, each));
    if (row < 0) continue;
    const fault = `it disagrees with ${quote(table.header[other.column])} on ${pass.name}.`;
    throw refusal('phenotype-ambiguous', table.where(row, first.column), fault, 'Export one of the two schemas.');
  }
  return first;
}
