const { extname } = require('node:path');
const { transformSync } = require('esbuild');

// Jest runs CommonJS; esbuild turns our TypeScript, and packages that ship only ES modules, into that.
// A font or a WebAssembly file stands for its path, as in the build.
module.exports = {
  process: (source, file) =>
    transformSync(/\.(wasm|ttf)$/.test(file) ? `export default ${JSON.stringify(file)}` : source, {
      loader: { '.ts': 'ts', '.txt': 'text', '.css': 'text' }[extname(file)] ?? 'js',
      format: 'cjs',
      target: 'node20',
      supported: { 'dynamic-import': false },
      sourcefile: file,
      sourcemap: 'inline',
    }),
};
