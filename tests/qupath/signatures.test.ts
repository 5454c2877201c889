import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findJars, findJdk, pathsIn } from '../../ts-scripts/tooling/qupath-home.mjs';
import { builtJar } from '../support/jar';
import { describeQuPath } from '../support/qupath';
import { ROOT, scratch } from '../support/samples';

const API = path.join(ROOT, 'extension-java/qupath-api');

const sourcesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.java'))
    .map((file) => path.join(folder, file));

describeQuPath('the signatures in qupath-api', () => {
  let jars, libraries, tools;
  const jdk = (tool, ...args) => execFileSync(path.join(findJdk(jars), 'bin', tool), args, { encoding: 'utf8' });

  function compile(sources, ...classPath) {
    const classes = scratch();
    const options = ['--release', '17', '-proc:none', '-nowarn', '-encoding', 'UTF-8', '-d', classes];
    jdk('javac', ...options, '-cp', [...classPath, ...libraries].join(path.delimiter), ...sources);
    return classes;
  }

  const check = (classes) =>
    jdk('java', '-cp', tools, 'qupath.ext.multipass.tools.SignatureCheck', classes, jars).trim().split('\n');

  beforeAll(() => {
    jars = findJars(process.env.QUPATH_HOME);
    libraries = pathsIn(jars).filter((jar) => /^(javafx-|jts-|gson-|slf4j-)/.test(path.basename(jar)));
    // the repair has nothing to do with signatures, and needs a library
    tools = compile(
      sourcesIn(path.join(ROOT, 'extension-java/tools')).filter((file) => !file.endsWith('GraalRepair.java')),
    );
  });

  test('are enough to compile the extension, and all exist in this QuPath', () => {
    const signatures = compile(sourcesIn(API));
    compile(sourcesIn(path.join(ROOT, 'extension-java/extension')), signatures, builtJar());
    const lines = check(signatures);
    expect(lines).toContain('ok qupath.lib.scripting.QP: class');
    expect(lines.filter((line) => !line.startsWith('ok '))).toEqual([]);
  });

  test('would fail the check with a wrong type, or a method made static', () => {
    const file = path.join(scratch(), 'ROI.java');
    const members = 'double getArea(); float getLength(); static boolean isEmpty() { return true; }';
    fs.writeFileSync(file, `package qupath.lib.roi.interfaces; public interface ROI { ${members} }`);
    expect(check(compile([file])).map((line) => line.replace(/ \S+:/, ''))).toEqual([
      'ok interface',
      'ok public double getArea[]',
      'missing public float getLength[]',
      'missing public static boolean isEmpty[]',
    ]);
  });
});
