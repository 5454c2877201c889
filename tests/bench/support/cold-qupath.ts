import fs from 'node:fs';
import path from 'node:path';
import { builtJar } from '../../support/jar';
import { runGroovy } from '../../support/qupath';
import { EARLIER, earlierJar } from './earlier-build';
import { race } from './timing';

export const NEEDS_QUPATH = "QuPath's rows need QUPATH_HOME, and the jar from `npm run jar`.";

const PRELUDE = `
def seconds = { work -> long start = System.nanoTime(); work(); (System.nanoTime() - start) / 1e9 }
def builder = { qupath.ext.multipass.Multipass.builder().informData(input.informData).config(input.config) }
`;

export const filesEnding = (folder, ending) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => path.join(folder, name));

/**
 * A row from a script that reports its `seconds` and how much it `made`, run in a new QuPath with each build's jar.
 * These runs are long, so three repeats count as one.
 */
export function raceJars(work, most, script, repeats, optionsFor) {
  const run = (which, jar) => () =>
    runGroovy(PRELUDE + script, { ...optionsFor(which), jar, fullSpeed: true, timeout: 900_000 }).result;
  const { now, before } = race(Math.ceil(repeats / 3), {
    now: run('now', builtJar()),
    before: run('before', earlierJar()),
  });
  if (now.made !== before.made) throw new Error(`The builds made ${now.made} and ${before.made}: ${work}.`);
  return { work, value: now.seconds, baseline: EARLIER, baselineValue: before.seconds, most };
}
