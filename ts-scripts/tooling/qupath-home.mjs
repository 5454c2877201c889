// Finds the parts of a QuPath, for the build and for the tests.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { unzipSync } from 'fflate';

const CORE = /^qupath-core-\d.*\.jar$/;
// a class file's version is its Java release plus this
const CLASS_VERSION_BASE = 44;

/**
 * @param {string} folder
 * @returns {string[]}
 */
export function pathsIn(folder) {
  return existsSync(folder)
    ? readdirSync(folder)
        .sort()
        .map((name) => path.join(folder, name))
    : [];
}

/**
 * @param {string} folder
 * @returns {string | undefined}
 */
function coreJarIn(folder) {
  return pathsIn(folder).find((file) => CORE.test(path.basename(file)));
}

/**
 * @param {string} home An installation on any system, or a folder of its jars.
 * @returns {string} The folder of the jars.
 */
export function findJars(home) {
  const folder = ['', 'lib/app', 'app', 'Contents/app', 'lib', 'QuPath/lib/app']
    .map((part) => path.resolve(home, part))
    .find(coreJarIn);
  if (!folder) throw new Error(`QUPATH_HOME is ${home}, which holds no qupath-core jar. Point it at a QuPath.`);
  return folder;
}

/**
 * @param {string} jdk
 * @returns {number} 0 if it is not a JDK.
 */
function releaseOf(jdk) {
  const has = (/** @type {string} */ file) => existsSync(path.join(jdk, file));
  if (!has('release') || !(has('bin/javac') || has('bin/javac.exe'))) return 0;
  return Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(path.join(jdk, 'release'), 'utf8'))?.[1] ?? 0);
}

/** @returns {string[]} */
function installedJdks() {
  const onPath = (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => ['javac', 'javac.exe'].map((name) => path.join(folder, name)))
    .filter(existsSync)
    .map((javac) => path.resolve(realpathSync(javac), '../..'));
  const shelved = [
    '/usr/lib/jvm',
    '/Library/Java/JavaVirtualMachines',
    'C:/Program Files/Eclipse Adoptium',
    'C:/Program Files/Java',
    ...['.jdks', '.gradle/jdks', '.sdkman/candidates/java'].map((shelf) => path.join(homedir(), shelf)),
  ].flatMap(pathsIn);
  return [process.env.JAVA_HOME ?? '', ...onPath, ...shelved.flatMap((jdk) => [jdk, `${jdk}/Contents/Home`])];
}

/**
 * @param {string} jars
 * @returns {string} A JDK new enough to read those jars: `QUPATH_JDK`, or else one of those installed.
 */
export function findJdk(jars) {
  const filter = (/** @type {{ name: string }} */ { name }) => name === 'qupath/lib/objects/PathObject.class';
  const [sample] = Object.values(unzipSync(readFileSync(coreJarIn(jars) ?? jars), { filter }));
  const needed = sample[7] - CLASS_VERSION_BASE;
  const candidates = process.env.QUPATH_JDK ? [process.env.QUPATH_JDK] : installedJdks();
  // the oldest that will do, as a QuPath's Groovy cannot read the classes of a later Java
  const [jdk] = candidates.filter((each) => releaseOf(each) >= needed).sort((a, b) => releaseOf(a) - releaseOf(b));
  if (!jdk) throw new Error(`The jars in ${jars} need JDK ${needed} or newer. Set QUPATH_JDK to the folder of one.`);
  return path.resolve(jdk);
}
