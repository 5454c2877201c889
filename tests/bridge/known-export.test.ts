import fs from 'node:fs';
import path from 'node:path';
import { hostWith } from '../../ts-scripts/base/files';
import { FileError } from '../../ts-scripts/base/problems';
import { nodeHost as host } from '../../ts-scripts/hosts/node/files/node-host';
import { knownExport } from '../../ts-scripts/hosts/qupath/plan/known-export';
import { findExport } from '../../ts-scripts/inform/export/find-export';
import { makeSlide } from '../support/slides';

let folder, tables;

beforeEach(() => {
  folder = host.resolve(makeSlide({ columns: 2, rows: 1 }).informData);
  tables = findExport(host, folder).fields.map(({ files }) => [...files.values()].map(({ table }) => table.path));
});

/** Its first table gets a name that only the content explains. */
function renameTable() {
  const renamed = `${path.dirname(tables[0][0])}/mine.txt`;
  fs.renameSync(tables[0][0], renamed);
  return renamed;
}

const failing = (question, failed) =>
  hostWith(host, {
    [question]: (file, ...more) => {
      if (file === failed) throw new FileError('read', file, 'held');
      return host[question](file, ...more);
    },
  });

test('an export is sorted once while it stays as it is', () => {
  expect(knownExport(host, folder)).toBe(knownExport(host, folder));
});

test('a field that has gone, or a table that was written again, is seen', () => {
  const renamed = renameTable();
  for (const change of [() => tables[1].forEach((file) => fs.rmSync(file)), () => fs.writeFileSync(renamed, 'notes')]) {
    const [, before] = [knownExport(host, folder), knownExport(host, folder)];
    change();
    expect(knownExport(host, folder)).toEqual(findExport(host, folder));
    expect(knownExport(host, folder)).not.toEqual(before);
  }
});

test.each([
  ['a folder', 'list', () => path.dirname(tables[0][0])],
  ['a table', 'gather', renameTable],
])('what was found while %s could not be read is not kept', (_, question, prepare) => {
  const lacking = knownExport(failing(question, prepare()), folder);
  expect(knownExport(host, folder)).toEqual(findExport(host, folder));
  expect(lacking).not.toEqual(findExport(host, folder));
});
