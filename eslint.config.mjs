import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Data flows one way: a folder imports only from those before it.
const LAYERS = ['base', 'panel', 'inform', 'merge', 'results', 'qc', 'hosts'];

const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const nodeOnly = { group: ['node:*', 'geotiff'], message: 'Only hosts/node may use Node or geotiff.' };
const later = (layers) => ({
  regex: `^(\\.\\./)+(hosts/)?(${layers.join('|')})(/|$)`,
  message: 'Imports follow the direction in docs/architecture.md.',
});

export default typescript.config(
  { ignores: ['build', 'dist-scripts', 'multipass-demo'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['tests/**'], languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  {
    files: ['ts-scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.slice(0, -1).map((layer, i) => forbid([`ts-scripts/${layer}/**`], later(LAYERS.slice(i + 1)), nodeOnly)),
  forbid(['ts-scripts/hosts/qupath/**'], later(['node']), nodeOnly),
  forbid(['ts-scripts/hosts/node/**'], later(['qupath'])),
);
