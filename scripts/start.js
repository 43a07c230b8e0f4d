// Scores the simulated example with the command line, as `forescore example | forescore score -` would, and
// writes its report and the playground.
import { execFileSync } from "node:child_process";

const forescore = (args, options) => execFileSync(process.execPath, ["dist/core/bin/forescore.js", ...args], options);

console.log("forescore example quantile | forescore score - --baseline baseline\n");
const input = forescore(["example", "quantile"], { maxBuffer: 2 ** 26, stdio: ["ignore", "pipe", "inherit"] });
forescore(["score", "-", "--baseline", "baseline"], { input, stdio: ["pipe", "inherit", "inherit"] });

const report = ["report", "-", "--baseline", "baseline", "--transform", "log", "--out", "output/report.html"];
const path = forescore([...report, "--title", "Simulated example forecasts"], {
  input,
  encoding: "utf8",
  stdio: "pipe",
});
console.log(`\nThe report, to open in a browser: ${path.trim()}`);

const playground = forescore(["playground", "--out", "output/playground.html"], { encoding: "utf8" });
console.log(`The playground, for your own files: ${playground.trim()}`);
