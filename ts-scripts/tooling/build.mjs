// Bundles ts-scripts into dist-scripts.
import { existsSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.mjs';
import { writeNotices } from './notices.mjs';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

/** @type {import('esbuild').BuildOptions} */
const NODE = { platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] };

/** @type {[string, string, import('esbuild').BuildOptions][]} */
const BUNDLES = [
  // first, since the others hold it as text
  ['qc/viewer/main.ts', 'report-viewer.txt', { platform: 'browser', target: 'es2020', minify: true }],
  ['hosts/node/cli.ts', 'cli.js', { ...NODE, banner: { js: '#!/usr/bin/env node' } }],
  ['hosts/node/worker.ts', 'worker.js', NODE],
  ['hosts/node/api.ts', 'api.js', NODE],
  ['hosts/snakemake/steps.ts', 'snakemake.js', NODE],
  ['hosts/qupath/main.ts', 'multipass.js', { platform: 'browser', target: 'es2023', globalName: 'multipass' }],
];

await buildKernels();

/** @type {Record<string, string[]>} */
const inputs = {};
for (const [entry, name, options] of BUNDLES) {
  if (!existsSync(`ts-scripts/${entry}`)) continue;
  const { metafile } = await build({
    entryPoints: [`ts-scripts/${entry}`],
    outfile: `dist-scripts/${name}`,
    bundle: true,
    loader: { '.txt': 'text', '.css': 'text', '.wasm': 'file', '.ttf': 'file' },
    assetNames: '[name]',
    logLevel: 'warning',
    ...options,
    metafile: true,
  });
  inputs[name] = Object.keys(metafile.inputs);
}
// the third-party notices are made from this
writeFileSync('dist-scripts/inputs.json', JSON.stringify(inputs));
writeNotices('dist-scripts/THIRD-PARTY-NOTICES.txt', ['cli.js', 'worker.js', 'api.js', 'snakemake.js']);
