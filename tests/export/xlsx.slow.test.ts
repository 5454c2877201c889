import fs from 'node:fs';
import path from 'node:path';
import { formatXlsx } from '../../ts-scripts/export/xlsx';
import { nodeHost } from '../../ts-scripts/hosts/node/files/node-host';
import { READ_WORKBOOK, testWithPython } from '../support/python';
import { scratch } from '../support/samples';

const columns = [{ name: '=Name' }, { name: 'Median', places: 2 }];
const format = (sheets, mostRows) => formatXlsx(nodeHost, 'a.xlsx', sheets, mostRows);

function reopen(python, bytes) {
  const file = path.join(scratch(), 'a.xlsx');
  fs.writeFileSync(file, bytes);
  return python(READ_WORKBOOK, file);
}

testWithPython('openpyxl', 'names stay text, figures are numbers, and what is missing is empty', (python) => {
  const names = [
    '=1+1',
    '-CD8',
    '@a',
    '007',
    '1E5',
    'MARCH1',
    'TRUE',
    '#N/A',
    ' a <b> & "c" ',
    'é細胞🔬',
    'a\u0001\r\n\tb',
  ];
  const figures = [0, -1.5, 1e-7, 123456.125];
  const rows = [...names.map((name) => [name, 1]), ...figures.map((figure) => ['a', figure])];
  const gaps = [[undefined, 2], ['', 3], ['b', NaN], ['c', Infinity], ['d']];
  const { Cells } = reopen(python, format([{ name: 'Cells', columns, rows: [...rows, ...gaps], frozen: 1 }]));
  expect(Cells).toEqual({
    rows: [['=Name', 'Median'], ...rows, [null, 2], [null, 3], ['b', null], ['c', null], ['d', null]],
    formats: ['@', '0.00'],
    widths: [15, 11],
    frozen: 'B2',
    filter: 'A1:B21',
  });
});

testWithPython('openpyxl', 'rows that a sheet cannot hold go on in the next, and none is lost', (python) => {
  const rows = Array.from({ length: 5 }, (_, i) => ['a', i]);
  const sheets = [
    { name: 'Long', columns, rows, frozen: 0 },
    { name: 'Full', columns, rows: rows.slice(0, 2), frozen: 0 },
    { name: 'Empty', columns, rows: [], frozen: 0 },
  ];
  const read = Object.entries(reopen(python, format(sheets, 3)));
  expect(read.map(([name, sheet]) => [name, ...sheet.rows.map((row) => row[1])])).toEqual([
    ['Long', 'Median', 0, 1],
    ['Long (2)', 'Median', 2, 3],
    ['Long (3)', 'Median', 4],
    ['Full', 'Median', 0, 1],
    ['Empty', 'Median'],
  ]);
});

test('more columns than Excel has are refused', () => {
  const wide = { name: 'Wide', columns: Array(16_385).fill(columns[1]), rows: [], frozen: 0 };
  expect(() => format([wide])).toThrow('a.xlsx: Wide would have 16,385 columns');
});
