// Scores the simulated example with the command line, as `forescore example | forescore score -` would.
import { execFileSync } from "node:child_process";

const forescore = (args, options) => execFileSync(process.execPath, ["dist/core/cli/main.js", ...args], options);

console.log("forescore example quantile | forescore score - --baseline baseline\n");
const input = forescore(["example", "quantile"], { maxBuffer: 2 ** 26, stdio: ["ignore", "pipe", "inherit"] });
forescore(["score", "-", "--baseline", "baseline"], { input, stdio: ["pipe", "inherit", "inherit"] });
