// A library of the probe's plugin, which must see Node as it is.
module.exports = () => require("node:path").join("a", "b");
