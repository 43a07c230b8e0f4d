// as_forecast, score and pairwise_comparison on a table in memory, beside scoringutils.
import { checkAgreement, hasR, median, report, runForJson, scratch } from "../measure.js";

const [name, workload] = ["Validate, score and compare 5.1 million quantile rows", "bench/workloads/quantile-table.js"];
const ours = median(3, () => runForJson(process.execPath, [workload, 53]));
let theirs;
if (hasR("scoringutils")) {
  runForJson(process.execPath, [workload, 53, scratch("table.csv")]);
  theirs = runForJson("Rscript", ["bench/peers/quantile-table.R", scratch("table.csv")]);
  checkAgreement(name, ours.values, theirs.values);
}
report(name, ours, "scoringutils", theirs);
