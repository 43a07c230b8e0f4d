// Each workload at ten times its rows, beside itself.
import { appendFileSync, writeFileSync } from "node:fs";
import { copiedHub } from "../copied-hub.js";
import { FLUSIGHT } from "../flusight.js";
import { forescore, middle, ratio, report, runForJson, scratch } from "../measure.js";

/** The two sizes take turns, so that a busy minute of the machine slows both. */
function compare(name, measure) {
  const rounds = [1, 2, 3].map(() => [1, 10].map(measure));
  const [one, ten] = [0, 1].map((k) => middle(rounds.map((round) => round[k])));
  report(
    `${name}, ten times the rows`,
    ten,
    "Ours on 1 × the rows",
    one,
    `${ratio(ten.seconds / one.seconds)} times the time`,
  );
}

const workload = (script, ...args) => runForJson(process.execPath, [`bench/workloads/${script}.js`, ...args]);

for (const [rule, rows, cols] of [
  ["crps_sample", 200_000, 50],
  ["crps_sample", 10_000, 1000],
  ["logs_sample", 10_000, 1000],
  ["crps_norm", 5_000_000, 2],
  ["es_sample", 50, 1000],
]) {
  const size = rule === "crps_norm" ? "" : `, ${cols.toLocaleString("en-US")} draws`;
  compare(`\`${rule}\`${size}`, (times) => workload("kernel", rule, times * rows, cols, "normal"));
}
// Its time grows with the square of the dimensions, by its definition.
compare("`vs_sample`, in draws", (times) => workload("kernel", "vs_sample", 50, times * 1000, "normal"));
compare("A table of 0.5 million quantile rows", (times) => workload("quantile-table", 5 * times));

compare("`forescore score` on the simulated file", (times) => {
  const [header, ...lines] = forescore("example", "quantile").stdout.trimEnd().split("\n");
  const path = scratch(`example-${times}.csv`);
  writeFileSync(path, `copy,${header}\n`);
  for (let copy = 0; copy < times; copy++) appendFileSync(path, lines.map((line) => `${copy},${line}\n`).join(""));
  return forescore("score", path);
});

if (FLUSIGHT) {
  // Each model's folder is linked under ten names, so the pairs of models grow a hundredfold.
  compare("FluSight", (times) => forescore("score", copiedHub(times), "--output-type", "quantile"));
}
