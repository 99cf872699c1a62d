import js from '@eslint/js';

// tsc knows the names of browsers and of Node, and finds those that are undefined.
export default [
  js.configs.recommended, {rules: {'no-undef': 'off', 'eqeqeq': 'error', 'prefer-const': 'error'}}
];
