// Preloaded into a process: at its FAULT_AT-th change to the disk it is killed, or with FAULT_CODE that change fails.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

let changes = 0;

function strike() {
  if (++changes !== Number(process.env.FAULT_AT)) return;
  const code = process.env.FAULT_CODE;
  if (code) throw Object.assign(new Error(`${code}: injected`), { code, syscall: "write", errno: -1 });
  process.kill(process.pid, "SIGKILL");
}

for (const [owner, names] of [
  [fs, ["mkdirSync", "renameSync", "writeFileSync"]],
  [fs.promises, ["writeFile", "rename"]],
]) {
  for (const name of names) {
    const real = owner[name];
    owner[name] = (...args) => {
      strike();
      return real(...args);
    };
  }
}
syncBuiltinESMExports();
