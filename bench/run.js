// Runs each workload beside each peer that is installed, checks that they agree, and prints times and ratios.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkAgreement, hasR, runForJson } from "./measure.js";

const total = ({ steps }) => steps.reduce((a, b) => a + b);
const show = (name, run) =>
  console.log(
    `${name}: ${run.steps.map((s) => s.toFixed(2)).join(" + ")} = ${total(run).toFixed(2)} s, ${run.megabytes.toFixed(0)} MB`,
  );

console.log("as_forecast + score + pairwise_comparison on 5.1 million simulated quantile rows");
const workload = "bench/workloads/quantile-table.js";
const ours = runForJson(process.execPath, [workload]);
show("forescore", ours);
if (hasR("scoringutils")) {
  const folder = mkdtempSync(join(tmpdir(), "forescore-bench-"));
  try {
    runForJson(process.execPath, [workload, join(folder, "table.csv")]);
    const theirs = runForJson("Rscript", ["bench/peers/quantile-table.R", join(folder, "table.csv")]);
    checkAgreement("mean score ratios", ours.values, theirs.values);
    show("scoringutils", theirs);
    console.log(`forescore is ${(total(theirs) / total(ours)).toFixed(0)} times faster; the results agree.`);
  } finally {
    rmSync(folder, { recursive: true });
  }
} else {
  console.log("scoringutils is not installed, so there is no ratio.");
}
