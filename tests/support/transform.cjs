const { transformSync } = require('esbuild');

// Jest runs CommonJS; esbuild turns our TypeScript, and packages that ship only ES modules, into that.
module.exports = {
  process: (source, file) =>
    transformSync(source, {
      loader: file.endsWith('.ts') ? 'ts' : 'js',
      format: 'cjs',
      target: 'node20',
      supported: { 'dynamic-import': false },
      sourcefile: file,
      sourcemap: 'inline',
    }),
};
