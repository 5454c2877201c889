import fs from 'node:fs';
import path from 'node:path';
import { name, version } from '../../package.json';
import { ROOT } from './samples';

/** The jar as last built. `npm test` builds it first; before running jest alone, use `npm run jar`. */
export function builtJar() {
  const jar = path.join(ROOT, `build/libs/${name}-${version}.jar`);
  if (!fs.existsSync(jar)) throw new Error(`${jar} is missing. Build it with "npm run jar".`);
  return jar;
}

/** JVM options for a locale such as `tr-TR`. */
export function localeOptions(locale) {
  if (!locale) return [];
  const [language, country] = locale.split('-');
  return [`-Duser.language=${language}`, `-Duser.country=${country}`];
}

/** A short run never repays the optimising compiler. `fullSpeed` is for a benchmark or a large slide. */
export const speedOptions = (fullSpeed) => (fullSpeed ? [] : ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC']);

/** Java reads file names in the locale's encoding, which in a bare container is ASCII. */
export const JAVA_ENV = { ...process.env, ...(process.platform === 'linux' && { LC_ALL: 'C.UTF-8' }) };

export const readJsonLines = (file) =>
  fs
    .readFileSync(file, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
