// Compiles hosts/node/kernels to WebAssembly, as Base64 that the bundles hold as text.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';

const SOURCES = 'ts-scripts/hosts/node/kernels';
const OUTPUT = 'dist-scripts/kernels.txt';
// --debug only keeps the functions' names, for profiles
const FLAGS = ['-O3', '--debug', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noAssert'];
// these concern 64-bit memory, and vectors in the module's exports: it has neither
const SILENCED = ['--disableWarning', '112', '--disableWarning', '201'];

/** The compiler takes seconds to start, so it runs only after a change. */
export async function buildKernels() {
  const sources = readdirSync(SOURCES).map((name) => `${SOURCES}/${name}`);
  const inputs = [...sources, 'ts-scripts/tooling/build-kernels.mjs'];
  if (existsSync(OUTPUT) && inputs.every((file) => statSync(file).mtimeMs < statSync(OUTPUT).mtimeMs)) return;

  const { main } = await import('assemblyscript/asc');
  const { error } = await main([`${SOURCES}/index.ts`, '--outFile', 'kernels.wasm', ...FLAGS, ...SILENCED], {
    stderr: process.stderr,
    // TypeScript allows no decorator on a function
    readFile: (name) => (existsSync(name) ? readFileSync(name, 'utf8').replace(/^\/\/ (?=@inline)/gm, '') : null),
    writeFile: (_, contents) => writeFileSync(OUTPUT, Buffer.from(contents).toString('base64')),
  });
  if (error) throw error;
}
