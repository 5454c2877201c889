import fs from 'node:fs';
import path from 'node:path';
import { mergeFolder, readCsv, readTable } from './merge/exports';
import { copySample, SAMPLES_WITH_TABLES, testWith } from './support/samples';

const isTable = (name) => name.endsWith('_cleaned_phenotype_table.csv');

/** MaSS prints from float32, and loses `EntireCellArea`. */
function agrees(column, expected, found) {
  if (expected === found || (column === 'EntireCellArea' && expected === '-1')) return true;
  const printedAlike = expected !== '' && found !== '' && Math.abs(expected - found) <= 1e-6 * Math.abs(expected);
  return /^(Mean|Total)/.test(column) && printedAlike;
}

async function expectSample(name, config = 'MergeConfig.csv') {
  const folder = copySample(name);
  const { out } = await mergeFolder(folder, { config: path.join(folder, config) });
  const tables = fs.readdirSync(path.join(folder, 'expected')).filter(isTable);
  expect(tables).not.toEqual([]);
  expect(fs.readdirSync(path.join(out, 'Tables')).filter(isTable)).toEqual(tables);

  for (const table of tables) {
    const [expected, found] = [path.join(folder, 'expected', table), path.join(out, 'Tables', table)].map(readCsv);
    expect(fs.readFileSync(path.join(out, 'Tables', table), 'utf8')).not.toMatch(/[^\r]\n|[^\n]$/);
    expect(Object.keys(found[0])).toEqual(Object.keys(expected[0]));
    expect(found).toHaveLength(expected.length);
    const differences = expected.flatMap((cell, i) =>
      Object.keys(cell)
        .filter((column) => !agrees(column, cell[column], found[i][column]))
        .map((column) => `${table}, row ${i + 1}, ${column}: ${found[i][column]} for ${cell[column]}`),
    );
    expect(differences.slice(0, 10)).toEqual([]);
  }

  // only the samples that MaSS could merge have one
  const counts = path.join(folder, 'expected/cells.csv');
  const entries = (file) => readCsv(file).map(Object.entries);
  if (fs.existsSync(counts)) expect(entries(path.join(out, 'cells.csv'))).toEqual(entries(counts));
}

for (const name of SAMPLES_WITH_TABLES) testWith(name)(`${name} gives its expected tables`, () => expectSample(name));

for (const config of ['MergeConfig_15.xlsx', 'MergeConfig_15_numbers.xlsx']) {
  testWith('melanoma')(`melanoma gives them with ${config}`, () => expectSample('melanoma', config));
}

testWith('real-small')('real-small gives its counts, less one twin', async () => {
  const { out, fields } = await mergeFolder(copySample('real-small'));
  const cells = readTable(out, fields[0].name);
  const counts = {};
  for (const { Phenotype } of cells) counts[Phenotype] = (counts[Phenotype] ?? 0) + 1;
  expect(counts).toEqual({ B: 248, 'Helper T': 15, 'Cytotoxic T': 6 });
  expect(cells.map(({ CellNum }) => CellNum)).not.toContain('27');
});

test("EntireCellArea is the area in the cell's own row", async () => {
  const folder = copySample('tiny');
  const { out, fields } = await mergeFolder(folder);
  const { name } = fields[0];
  const areasOf = (pass) => {
    const rows = readCsv(path.join(folder, 'inform_data/Phenotyped', pass, `${name}_cell_seg_data.txt`));
    return new Map(rows.map((row) => [row['Cell ID'], row['Entire Cell Area (pixels)']]));
  };
  const [primary, tumour] = ['CD8', 'Tumor'].map(areasOf);
  const cells = readTable(out, name);
  expect(cells.some(({ Phenotype }) => Phenotype === 'Tumor')).toBe(true);
  expect(cells.map(({ EntireCellArea }) => EntireCellArea)).toEqual(
    cells.map(({ Phenotype, CellNum }) => (Phenotype === 'Tumor' ? tumour : primary).get(CellNum)),
  );
});
