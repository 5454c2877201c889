import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { faultOfTests, makeCatalog, writeChecksums } from '../../ts-scripts/tooling/release-files.mjs';
import { describeQuPath, runGroovy } from '../support/qupath';
import { ROOT, scratch } from '../support/samples';

const catalogOf = (version, earlier) =>
  makeCatalog({ version, description: 'Merges' }, 'OWNER/NAME', `own-${version}.jar`, earlier);

test.each([
  [[], 'Name the GitHub repository'],
  [['OWNER/NAME'], 'Set QUPATH_HOME'],
])('release %j without QUPATH_HOME is refused', (args, fault) => {
  const script = path.join(ROOT, 'ts-scripts/tooling/release.mjs');
  const env = { ...process.env, QUPATH_HOME: '' };
  const { status, stderr } = spawnSync(process.execPath, [script, ...args], { env, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining(fault)]);
});

test('the tests in QuPath must have run and passed', () => {
  const file = (name, ...statuses) => ({ name, assertionResults: statuses.map((status) => ({ status })) });
  const faultOf = (success, ...testResults) => faultOfTests({ success, testResults });
  const passed = file('C:\\p\\tests\\qupath\\a.test.ts', 'passed');
  expect(faultOf(true, passed, file('/p/tests/node/b.test.ts', 'pending'))).toBeUndefined();
  expect(faultOf(false, passed)).toMatch('failed');
  expect(faultOf(true, file('/p/tests/node/b.test.ts', 'passed'))).toMatch('no test ran');
  expect(faultOf(true, passed, file('/p/tests/qupath/c.test.ts', 'passed', 'pending'))).toMatch('c.test.ts');
});

test('a catalog keeps earlier releases, and holds each once', () => {
  const { releases } = catalogOf('1.1.0', catalogOf('1.1.0', catalogOf('1.0.0'))).extensions[0];
  expect(releases.map(({ main_url }) => main_url.split('/releases/download/')[1])).toEqual([
    'v1.1.0/own-1.1.0.jar',
    'v1.0.0/own-1.0.0.jar',
  ]);
});

test('checksums are SHA-256, as sha256sum writes them', () => {
  const folder = scratch();
  fs.writeFileSync(path.join(folder, 'a.jar'), 'abc');
  writeChecksums(folder);
  expect(fs.readFileSync(path.join(folder, 'SHA256SUMS'), 'utf8')).toBe(
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a.jar\n',
  );
});

describeQuPath('in QuPath', () => {
  test('the extension manager’s own model accepts the catalog', () => {
    const script = `
      def find = { name -> try { Class.forName('qupath.ext.extensionmanager.core.' + name) } catch (ClassNotFoundException e) { null } }
      def gson = new com.google.gson.GsonBuilder()
        .setFieldNamingPolicy(com.google.gson.FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES).create()
      def release = gson.fromJson(input, find('model.CatalogModel') ?: find('catalog.Catalog')).extensions()[0].releases()[0]
      report([release.name(), release.versionRange().min()])`;
    expect(runGroovy(script, { input: JSON.stringify(catalogOf('1.0.0')) }).result).toEqual(['v1.0.0', 'v0.6.0']);
  });
});
