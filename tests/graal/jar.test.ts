import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { version } from '../../package.json';
import { builtJar } from '../support/jar';

const JAVA_17 = 61;
let files;
const text = (name) => strFromU8(files[name]);

beforeAll(() => {
  files = unzipSync(fs.readFileSync(builtJar()), { filter: ({ name }) => !/^(com|org)\/|\/$/.test(name) });
});

test("the jar has the package's version", () => {
  expect(text('META-INF/MANIFEST.MF')).toContain(`Implementation-Version: ${version}\r\n`);
});

test('the jar holds our classes for Java 17, and no signature or tool', () => {
  const classes = Object.keys(files).filter((name) => /^(?!META-INF).*\.class$/.test(name));
  expect(classes.filter((name) => !/^qupath\/ext\/multipass\/(?!tools)/.test(name))).toEqual([]);
  expect(new Set(classes.map((name) => files[name][7]))).toEqual(new Set([JAVA_17]));
});

test('the jar holds the licences of what it holds', () => {
  expect(text('META-INF/LICENSE')).toContain('Apache License');
  const notices = text('META-INF/THIRD-PARTY-NOTICES.txt');
  for (const part of ['Universal Permissive License', 'UNICODE LICENSE', 'flatbush', 'papaparse', 'fflate']) {
    expect(notices).toContain(part);
  }
  expect(notices).not.toContain('geotiff');
});
