import { listSome, problem, quote, refusal, type Warn } from '../base/problems';
import { letters } from '../base/text';
import type { Panel, Pass } from '../panel/panel';
import type { KeyColumns } from './columns';
import { unlessRefused } from './faults';
import { isMissing, type TableText, type TextColumn } from './table-text';

type Meaning = 'positive' | 'negative' | 'strange';

interface Reading extends TextColumn {
  column: number;
  schema: string;
  meanings: Meaning[];
}

/** A table with its columns. */
export interface PassTable {
  text: TableText;
  columns: KeyColumns;
}

function bare(text: string): string {
  return text.toLowerCase().replace(/ ?\+$/, '');
}

function namesOf({ name, marker }: Pass): string[] {
  return [name, marker.name, marker.target];
}

/** `names` are the marker's own, and `positive` the values that count if they are not those. */
export function meaningOf(value: string, names: string[], positive = names): Meaning {
  if (positive.map(bare).includes(bare(value))) return 'positive';
  if (isMissing(value) || /^(others?|neg(ative)?)$/i.test(value)) return 'negative';
  const negated = value.toLowerCase().replace(/ ?[-\u2212\u2013]$|[ _-]?neg(ative)?$/, '');
  const plain = negated.length < value.length && [...names, ...positive].map(bare).includes(negated);
  return plain ? 'negative' : 'strange';
}

function valuesMeaning({ values, meanings }: Reading, meaning: Meaning): string[] {
  return values.filter((_, i) => meanings[i] === meaning);
}

/** The rows that a pass called positive. `siblings` gives the pass's tables of other fields, only if they are needed. */
export function findPositiveRows(
  table: PassTable,
  panel: Panel,
  pass: Pass,
  siblings: () => Iterable<PassTable>,
  warn: Warn,
): Int32Array {
  const reading = readCalls(table, panel, pass);
  const { column, codes, values, meanings } = reading;
  const strange = valuesMeaning(reading, 'strange');
  if (strange.length > 0) {
    const where = table.text.where(codes.indexOf(meanings.indexOf('strange')), column);
    const wanted = quote(pass.marker.positive?.join(';') ?? pass.marker.name);
    const mend = "Put the positive value in MergeConfig's column Positive, or rename the phenotype in inForm.";
    if (!meanings.includes('positive') && !seenBesidePositives(strange, siblings(), panel, pass)) {
      const fault = `no phenotype is ${wanted}; the values are ${listSome(values.map(quote))}.`;
      const owner = ownerOf(strange[0], panel, pass);
      const move = owner && `This looks like the pass of ${owner.marker.name}: put each pass in its marker's folder.`;
      throw refusal('phenotype-unknown', where, fault, move ?? mend);
    }
    const fault = `${listSome(strange.map(quote))} counted as negative, beside ${wanted}.`;
    warn(problem('phenotype-strange', where, fault, mend));
  }

  const { between, pick } = table.text.primitives;
  const isPositive = Int32Array.from(meanings, (meaning) => Number(meaning === 'positive'));
  return between(pick(isPositive, codes), 1, 1);
}

/** A pass with several classes can lack its positive one in a field. Other fields show that these are not it. */
function seenBesidePositives(strange: string[], siblings: Iterable<PassTable>, panel: Panel, pass: Pass): boolean {
  const unseen = new Set(strange);
  for (const sibling of siblings) {
    const reading = unlessRefused([], () => readCalls(sibling, panel, pass));
    if (reading?.meanings.includes('positive')) for (const value of reading.values) unseen.delete(value);
    if (unseen.size === 0) return true;
  }
  return false;
}

/** The other marker that a phenotype or a schema is named after. */
function ownerOf(name: string, panel: Panel, pass: Pass): Pass | undefined {
  const isNamed = (each: Pass): boolean => namesOf(each).some((own) => letters(own) === letters(name));
  return isNamed(pass) ? undefined : panel.passes.find(isNamed);
}

/** inForm 2.6 writes a column for each schema, and only one of them is this pass's. */
function readCalls({ text, columns }: PassTable, panel: Panel, pass: Pass): Reading {
  const names = namesOf(pass);
  const named = columns.phenotypes.filter(
    ({ schema }) => schema !== '' && names.map(letters).includes(letters(schema)),
  );
  const free = columns.phenotypes.filter(({ schema }) => schema === '' || !ownerOf(schema, panel, pass));
  const readings = [named, free, columns.phenotypes]
    .find((each) => each.length > 0)
    ?.map(({ column, schema }): Reading => {
      const texts = text.texts(column);
      const meanings = texts.values.map((value) => meaningOf(value, names, pass.marker.positive));
      return { ...texts, column, schema, meanings };
    }) as Reading[];

  const calling = readings.filter(({ meanings }) => meanings.includes('positive'));
  // in another marker's schema, only this marker's own name can be trusted
  if (free.length === 0 && (calling.length === 0 || pass.marker.positive)) {
    const fault = `its schemas are other markers': ${listSome(readings.map(({ column }) => quote(text.header[column])))}.`;
    throw refusal('phenotype-unknown', text.path, fault, `Export the schema of ${pass.marker.name} to this folder.`);
  }
  if (calling.length === 0) {
    const strange = (reading: Reading): string[] => valuesMeaning(reading, 'strange');
    const unexplained = readings.find((each) => strange(each).some((value) => !ownerOf(value, panel, pass)));
    return unexplained ?? readings.find((each) => strange(each).length === 0) ?? readings[0];
  }

  const [first, ...rest] = calling;
  const calls = ({ codes, meanings }: Reading, row: number): boolean => meanings[codes[row]] === 'positive';
  for (const other of rest) {
    const row = first.codes.findIndex((_, each) => calls(first, each) !== calls(other, each));
    if (row < 0) continue;
    const fault = `it disagrees with ${quote(text.header[other.column])} on ${pass.name}.`;
    throw refusal('phenotype-ambiguous', text.where(row, first.column), fault, 'Export one of the two schemas.');
  }
  return first;
}
