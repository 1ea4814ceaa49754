"use strict";

const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  {
    files: ["**/*.cjs"],
    // Node 18 knows ES2022.
    languageOptions: { ecmaVersion: 2022, sourceType: "commonjs", globals: globals.node },
    rules: { eqeqeq: "error", "no-console": "error", "no-var": "error", "prefer-const": "error", strict: "error" },
  },
  { files: ["**/probes/*.cjs"], rules: { "no-console": "off" } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  {
    // The mod runs inside Claude Code, which has none of Node's globals. Its test is JavaScript too.
    files: ["hooks/*.js", "src/test/mod/*.ts"],
    languageOptions: { ecmaVersion: 2022, sourceType: "module" },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
