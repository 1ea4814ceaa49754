// Mend: /tmp, /c/..., /dev/null and a virtual environment's bin folder mean what they do in Git Bash.
// Needs: node/spelling.cjs
// Needs: node/translate.cjs
// Needs: node/launch.cjs
"use strict";

const { beforeLaunch } = require("./launch.cjs");
const { fromGitBash, fromVenv } = require("./spelling.cjs");
const { inFiles, inLaunches, inResolve } = require("./translate.cjs");

// path.resolve("/dev/null") puts a drive in front.
const NULL_DEVICE = /^([a-z]:)?[\\/]dev[\\/]null$/i;

inFiles((file) => (NULL_DEVICE.test(file) ? "\\\\.\\nul" : fromVenv(fromGitBash(file))));
inResolve(fromGitBash);
inLaunches(fromGitBash);
beforeLaunch("paths", (call) => {
  if (!call.shell) call.file = fromVenv(call.file, call.cwd);
});
