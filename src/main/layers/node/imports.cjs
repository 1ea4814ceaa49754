// Mend: import() takes an absolute path. On Windows, Node reads "C:" as the scheme of a URL.
// Needs: node/module_hooks.cjs
// Needs: node/import_hook.cjs
"use strict";

require("./module_hooks.cjs")(require.resolve("./import_hook.cjs"));
