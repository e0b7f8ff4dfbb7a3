import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noCircle } from './scripts/eslint-no-circle.js';

const FRONTS = ['src/action', 'src/cli', 'src/lsp', 'service', 'sandbox'];
const importsOf = (folders, message) => ({
  regex: `^(\\.\\.?/)+(src/)?(${folders.map((folder) => folder.replace('src/', '')).join('|')})/`,
  message,
});
const forbid = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });
const fronts = importsOf(FRONTS, 'Imports point one way: fronts -> flows -> the rest.');

export default defineConfig(
  { ignores: ['dist/', '.cache/', '**/*.generated.*'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'smart'] } },
  {
    files: ['{src,service,sandbox}/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { own: { rules: { 'no-circle': noCircle } } },
    rules: {
      'own/no-circle': ['error', ['src', 'service', 'sandbox']],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/require-await': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/{action,cli,lsp}/**'],
    rules: {
      ...forbid(fronts),
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['env', 'exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'Only fronts print, exit or read the environment.',
        })),
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/{action,cli,lsp,flows}/**'],
    rules: forbid(fronts, importsOf(['flows'], 'Only fronts import flows.')),
  },
  {
    files: ['service/**/*.ts'],
    rules: forbid(importsOf(['action', 'cli', 'sandbox'], 'The service is a front of its own.'), {
      regex: '^(node:)?child_process$|/src/gate/run',
      message: 'The service never executes repository content.',
    }),
  },
);
