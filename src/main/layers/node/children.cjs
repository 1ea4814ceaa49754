// Mend: a child that is not the plugin's own code gets an environment without win-hooks.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { beforeLaunch } = require("./launch.cjs");
const { added, hooksFolder, isInside, keyOf, ownFolders, owns, scrub } = require("./plugin.cjs");

/** @typedef {import("./launch.cjs").Call} Call */

/** For each interpreter, the options that bring inline code, and those that are followed by a value. */
const INTERPRETERS = [
  { name: /^node$/, inline: /^(-e|-p|-pe|--eval|--print)(=|$)/, valued: /^(-r|-C|--require|--import|--loader)$/ },
  { name: /^(py|pythonw?[\d.]*)$/, inline: /^-[a-zA-Z]*c$/, valued: /^-[WX]$/ },
  { name: /^(ba)?sh$/, inline: /^-[a-z]*[cs][a-z]*$/, valued: /^[-+][a-z]*o$/i },
];
const settings = Object.entries(process.env).filter(([name]) => name.startsWith("WIN_HOOKS_"));
/** @type {Call["env"]} */
const loaders = { PYTHONPATH: process.env.PYTHONPATH, NODE_OPTIONS: process.env.NODE_OPTIONS };
/** Programs that start the script in their arguments. */
const RUNNERS = /^(cmd|env|nohup|perl|pipenv|poetry|timeout|uv)$/;

/** @param {Call} call @param {string} file */
function isOurs(call, file) {
  const full = path.resolve(call.cwd ?? "", file);
  return isInside(full, hooksFolder) || owns(full);
}

/** `python -m name` runs the plugin's code when the plugin holds that module. @param {Call} call */
function isOwnModule(call, name = "") {
  const folders = [".", ...(call.env[keyOf(call.env, "PYTHONPATH")] ?? "").split(";")];
  return folders
    .map((folder) => path.resolve(call.cwd ?? "", folder, name.split(".")[0]))
    .some((module) => (fs.existsSync(module) || fs.existsSync(`${module}.py`)) && owns(module));
}

/** @param {Call} call @param {typeof INTERPRETERS[number]} interpreter */
function interpretsOwnCode(call, { inline, valued }) {
  const { args } = call;
  for (let i = 0; i < args.length; i++) {
    if (args[i] === "-" || inline.test(args[i])) return true;
    if (args[i] === "-m") return isOwnModule(call, args[i + 1]);
    if (valued.test(args[i])) i++;
    // A later word is the plugin's script when the first is a runner, such as tsx.
    else if (!args[i].startsWith("-"))
      return args.slice(i).some((arg, at) => (at === 0 || /\.[cm]?tsx?$/.test(arg)) && isOurs(call, arg));
  }
  return !args.includes("--test");
}

/** Whether a shell command names the plugin, an interpreter, a stand-in or a variable of ours.
 * @param {Call} call @param {string} command */
function commandNeedsLayers(call, command) {
  const text = command.replace(/\\+/g, "/").toLowerCase();
  if (ownFolders.some((folder) => text.includes(folder.slice(2).toLowerCase())) || isOurs(call, ".")) return true;
  return (command.match(/\w[\w.-]*/g) ?? []).some(
    (word) =>
      word.startsWith("CLAUDE_PLUGIN_") ||
      added.has(word) ||
      INTERPRETERS.some(({ name }) => name.test(word.replace(/\.exe$/i, ""))) ||
      standIns().includes(word),
  );
}

/** @type {string[] | undefined} */
let standInNames;

function standIns() {
  const folders = ["first", "last"].map((name) => path.join(hooksFolder, "tools", name));
  return (standInNames ??= folders.flatMap((folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : [])));
}

/** @param {Call} call */
function keepsLayers(call) {
  const command = call.shell ? call.file : call.command;
  if (command !== undefined) return commandNeedsLayers(call, command);
  const program = path
    .basename(call.file)
    .toLowerCase()
    .replace(/\.exe$/, "");
  const interpreter = INTERPRETERS.find(({ name }) => name.test(program));
  if (interpreter) return interpretsOwnCode(call, interpreter);
  if (RUNNERS.test(program)) return commandNeedsLayers(call, call.args.join(" "));
  return /[\\/]/.test(call.file) && isOurs(call, call.file);
}

/** Puts the layers back into an environment such as { ...process.env, PYTHONPATH: root }. @param {Call["env"]} env */
function restoreLayers(env) {
  for (const [name, value] of settings) env[keyOf(env, name)] ??= value;
  for (const [name, separator, ours] of [
    ["PYTHONPATH", ";", `${hooksFolder}/python`],
    ["NODE_OPTIONS", " ", `--require "${hooksFolder}/node/layer.cjs"`],
  ]) {
    const key = keyOf(env, name);
    const hadIt = loaders[name]?.replaceAll("\\", "/").includes(ours);
    if (hadIt && !env[key]?.replaceAll("\\", "/").includes(ours))
      env[key] = [ours, env[key]].filter(Boolean).join(separator);
  }
}

/** Bun reads no NODE_OPTIONS, so the plugin's script gets the layer as an option. @param {Call} call */
function preloadsInBun(call) {
  const at = call.args[0] === "run" ? 1 : 0;
  const script = call.args[at] ?? "";
  if (
    call.shell ||
    !/(^|[\\/])bun(\.exe)?$/i.test(call.file) ||
    !/\.[cm]?[jt]sx?$/.test(script) ||
    !isOurs(call, script)
  )
    return false;
  call.args.splice(at, 0, "--preload", `${hooksFolder}/node/layer.cjs`);
  return true;
}

beforeLaunch("environment", (call) => {
  if (preloadsInBun(call) || keepsLayers(call)) restoreLayers(call.env);
  else scrub(call.env);
});
