import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// From the top down. A folder imports only from the rows below its own.
const LAYERS = [
  ['react', 'redux', 'yjs', 'node'],
  ['views', 'nested', 'cache', 'testing', 'journal', 'jit'],
  ['codec'],
  ['changes'],
  ['containers'],
  ['collections'],
  // The trie keeps keys with one hash in a tree.
  ['hamt'],
  ['btree', 'vector'],
  ['equiv'],
];
const ENTRY_POINTS = [
  'index',
  'sorted',
  'ordered',
  'list',
  'store',
  'vitest',
  'jit',
  'toolkit',
  ...LAYERS.flat(),
];

function layerRule(folder, row) {
  const notBelow = LAYERS.slice(0, row + 1)
    .flat()
    .filter((other) => other !== folder);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${notBelow.join('|')})/`,
      message: `src/${folder} may import only from the layers below it.`,
    },
    {
      regex: `^equimap(/|$)|^(\\.\\./)+(${ENTRY_POINTS.join('|')})\\.js$`,
      message: 'Import from the file that defines it: an entry point brings in other layers.',
    },
  ];
  if (['hamt', 'btree', 'vector'].includes(folder)) {
    patterns.push({
      regex: '^(\\.\\./)+equiv/',
      allowTypeImports: true,
      message: `src/${folder} knows keys only through the strategy it is given: import types only.`,
    });
  }
  return {
    files: [`src/${folder}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['**/dist', '**/coverage', '.build-*', 'bench/out']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // Pages with a strict content security policy must work.
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    ignores: ['src/**'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.{jsx,tsx}'],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  // The one exception, which runs only after enableJit().
  { files: ['src/equiv/jit/**'], rules: { 'no-new-func': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['**/*.test-d.ts'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  {
    // Interfaces give these classes the types of the methods that they are lent.
    files: ['src/collections/{sorted,ordered}/*-{map,set}.ts'],
    rules: {
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^C$' }],
    },
  },
  LAYERS.flatMap((folders, row) => folders.map((folder) => layerRule(folder, row))),
);
