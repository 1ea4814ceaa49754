// A library of the probe's plugin, which must see Node as it is.
"use strict";

module.exports = () => require("node:path").join("a", "b");
