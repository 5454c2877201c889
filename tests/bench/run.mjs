// npm run bench -- [SECTION...] [--export inform_data] [--config FILE] [--repeats N]
// Each .ts file here is a section. Its default export takes what `openBench` returns, and gives rows of the table.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { fail, ROOT } from '../../ts-scripts/tooling/run.mjs';

const HERE = path.join(ROOT, 'tests/bench');
const FIRST = ['field', 'slide'];

const found = readdirSync(HERE).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
const sections = [...new Set([...FIRST, ...found.sort()])];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { export: { type: 'string' }, config: { type: 'string' }, repeats: { type: 'string', default: '5' } },
});
const unknown = positionals.find((name) => !sections.includes(name));
if (unknown) fail(`There is no section "${unknown}". The sections are ${sections.join(', ')}.`);
if (!/^[1-9]\d*$/.test(values.repeats)) fail(`--repeats takes a whole number, not "${values.repeats}".`);

// sections borrow from tests/support, which expects these of jest
const cleanUps = [];
globalThis.afterAll = (cleanUp) => cleanUps.push(cleanUp);
globalThis.describe = {};
process.on('exit', () => cleanUps.forEach((cleanUp) => cleanUp()));
process.on('SIGINT', () => process.exit(130));

/** Bundles a file as the product is bundled, so that code timed within this process runs as fast as it does there. */
async function load(name) {
  const outfile = path.join(ROOT, 'build/bench', `${name}.cjs`);
  const keepPlace = ({ path: file }) => ({
    contents: readFileSync(file, 'utf8').replaceAll('__dirname', JSON.stringify(path.dirname(file))),
    loader: 'ts',
  });
  await build({
    entryPoints: [path.join(HERE, `${name}.ts`)],
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    loader: { '.txt': 'text', '.css': 'text' },
    plugins: [{ name: 'place', setup: ({ onLoad }) => onLoad({ filter: /[\\/]tests[\\/].*\.ts$/ }, keepPlace) }],
  });
  return createRequire(import.meta.url)(outfile);
}

const { openBench, formatResults } = await load('support/bench');
// npm runs scripts from the project's root
const fromUser = (file) => file && path.resolve(process.env.INIT_CWD ?? '', file);
const bench = openBench({
  informData: fromUser(values.export),
  config: fromUser(values.config),
  repeats: Number(values.repeats),
});
const rows = [];
for (const name of positionals.length > 0 ? positionals : sections) {
  console.error(`Measuring: ${name}`);
  try {
    rows.push(...(await (await load(name)).default(bench)));
  } catch (error) {
    console.error(`${name} failed: ${error.message}`);
    process.exitCode = 1;
  }
}
console.log(formatResults(bench, rows));
