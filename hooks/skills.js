// Adjusts a skill's text on its way to the model. No file is written, and nothing that Claude types is changed.

const CODE =
  /^([ \t]*```(?:bash|sh|shell|zsh|console)?[ \t]*\r?\n)([^]*?)^[ \t]*```|^[ \t]*```[^]*?^[ \t]*```|`[^`\n]+`/gm;
const SHELL_SCRIPT = /(?:^|[\s`"])(?:[A-Za-z]:|[.~$])[^`\n]*\.sh\b/m;
const USE_BASH = "On this Windows machine, run shell scripts (.sh) with the Bash tool, not with PowerShell.";

/**
 * Quotes a folder with a space where a command names it bare. MarkdownQuotes.java quotes `allowed-tools` alike.
 * @param {string} code
 * @param {string} folder
 */
function quoteIn(code, folder) {
  const path = new RegExp(
    `(?<=[\\s\`(=])${folder.replace(/[^\w/]/g, ".").replaceAll("/", "[\\\\/]")}[\\w./\\\\-]*`,
    "g",
  );
  return code.replace(path, (found, /** @type {number} */ at) => {
    const before = code.slice(0, at).replace(/\\[^"]|"[^"]*"|'[^']*'|(^|\s)#.*/g, "");
    // A span that holds only a document's path is no command.
    const isDocument = code === `\`${found}\`` && !/\.(sh|py|[cm]?js)$/.test(found);
    return /["']|<</.test(before) || isDocument ? found : `"${found}"`;
  });
}

/**
 * @param {string} text
 * @param {string[]} folders those of plugins and skills
 * @param {boolean} hasBash
 */
export function adjustSkill(text, folders, hasBash) {
  const spaced = folders.filter((folder) => /[ (]/.test(folder)).sort((a, b) => b.length - a.length);
  const quoted = text.replace(CODE, (code, shellFence) =>
    shellFence || !code.includes("\n") ? spaced.reduce(quoteIn, code) : code,
  );
  // PowerShell would open a script that is named bare in an editor.
  return hasBash && SHELL_SCRIPT.test(text) ? `${quoted}\n\n${USE_BASH}` : quoted;
}
