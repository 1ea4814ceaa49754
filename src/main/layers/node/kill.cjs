// Mend: process.kill(-pid) ends a process group. On Windows the nearest thing is a process and all that it has
// started.
"use strict";

const { spawnSync } = require("node:child_process");
const { calledByPlugin } = require("./caller.cjs");
const wrap = require("./wrap.cjs");

const ENDS = /^(SIG(TERM|KILL|INT|HUP|QUIT)|1|2|3|9|15)$/;

/** @type {import("./wrap.cjs").AnyFunction} */
const kill = wrap(process, "kill", (original, args) => {
  const [pid, signal = "SIGTERM"] = args;
  // Windows' numbers are multiples of 4, and it would round any other down to another process.
  const isGroup = pid < -1 && pid % 4 === 0 && -pid !== process.pid && (signal === 0 || ENDS.test(signal));
  if (!isGroup || !calledByPlugin(kill)) return original(...args);
  // This throws ESRCH when there is no such process.
  original(-pid, 0);
  if (signal === 0) return true;
  const taskkill = `${process.env.SYSTEMROOT}\\System32\\taskkill.exe`;
  const { status } = spawnSync(taskkill, ["/f", "/t", "/pid", String(-pid)], { stdio: "ignore", windowsHide: true });
  return status === 0 || original(-pid, "SIGKILL");
});
