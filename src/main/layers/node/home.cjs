// Mend: the home folder follows HOME once a script has changed that, as on Unix. Windows asks USERPROFILE, so a test
// that sets HOME would write into the user's real folder.
"use strict";

const { showResult } = require("./caller.cjs");
const { spell } = require("./native.cjs");
const { getsSlashes, isInside } = require("./plugin.cjs");

// The world sets this only where both named one folder at the hook's start.
const profile = process.env.WIN_HOOKS_PROFILE;

/** @param {string} folder */
const isProfile = (folder) => profile !== undefined && isInside(folder, profile) && isInside(profile, folder);

showResult(require("node:os"), "homedir", (usual) => {
  const { HOME } = process.env;
  const home = HOME && isProfile(usual) && !isProfile(HOME) ? HOME : usual;
  return getsSlashes() ? spell(home) : home;
});
