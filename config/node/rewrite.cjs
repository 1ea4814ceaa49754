// node rewrite.cjs prettier|tsc|esbuild FILE_NAME: prints standard input as that tool would write it.
"use strict";

const [tool, name] = process.argv.slice(2);
const text = require("node:fs").readFileSync(0, "utf8");
const isModule = name.endsWith(".mjs") || /^(import|export) /m.test(text);

/** @type {Record<string, () => string | Promise<string>>} */
const TOOLS = {
  prettier: () => require("prettier").format(text, { parser: "babel", printWidth: 30 }),
  tsc() {
    const typescript = require("typescript");
    const module = isModule ? typescript.ModuleKind.ES2022 : typescript.ModuleKind.CommonJS;
    const compilerOptions = {
      module,
      target: isModule ? typescript.ScriptTarget.ES2022 : typescript.ScriptTarget.ES2015,
    };
    return typescript.transpileModule(text, { compilerOptions }).outputText;
  },
  esbuild: () => require("esbuild").transformSync(text, { minify: true, format: isModule ? "esm" : "cjs" }).code,
};

Promise.resolve(TOOLS[tool]()).then((result) => process.stdout.write(result));
