// Rules on arrays, on one thread, beside numpy, scoringRules and our own TypeScript path.
import { checkAgreement, hasNumpy, hasR, middle, ratio, report, runForJson, scratch } from "../measure.js";

const [numpy, scoringRules, path] = [hasNumpy(), hasR("scoringRules"), scratch("doubles")];
const PEERS = {
  numpy: (_, ...size) => numpy && runForJson("python3", ["bench/peers/crps.py", ...size, path]),
  scoringRules: (...args) => scoringRules && runForJson("Rscript", ["bench/peers/kernel.R", ...args, path]),
  TypeScript: (...args) =>
    runForJson("env", ["SIMD=0", process.execPath, "bench/workloads/kernel.js", ...args, "normal"]),
};

const sizes = [
  [200_000, 50],
  [10_000, 1000],
];
for (const [rule, [rows, cols], shape, ...peers] of [
  ...sizes.map((size) => ["crps_sample", size, "normal", "numpy", "scoringRules", "TypeScript"]),
  ...sizes.flatMap((size) => ["skewed", "tied", "sorted"].map((shape) => ["crps_sample", size, shape, "numpy"])),
  ["logs_sample", sizes[1], "normal", "scoringRules", "TypeScript"],
  ["crps_norm", [5_000_000, 2], "normal", "scoringRules"],
  ["es_sample", [50, 1000], "normal", "scoringRules", "TypeScript"],
  ["vs_sample", [50, 1000], "normal", "scoringRules", "TypeScript"],
]) {
  const size = rule === "crps_norm" ? "5 million" : `${rows.toLocaleString("en-US")} × ${cols.toLocaleString("en-US")}`;
  const name = `\`${rule}\`, ${size}${shape === "normal" ? "" : `, ${shape}`}`;
  const own = () => runForJson(process.execPath, ["bench/workloads/kernel.js", rule, rows, cols, shape, path]);
  for (const peer of peers) {
    // Turn about, so that a busy minute of the machine slows both. scoringRules takes many seconds for a large CRPS.
    const count = peer === "scoringRules" && rule === "crps_sample" ? 1 : 5;
    const rounds = Array.from({ length: count }, () => [own(), PEERS[peer](rule, rows, cols)]);
    const [ours, theirs] = [0, 1].map((k) => middle(rounds.map((round) => round[k])));
    if (theirs) checkAgreement(name, ours.values, theirs.values);
    const slower =
      theirs && theirs.seconds < ours.seconds ? `${ratio(ours.seconds / theirs.seconds)} times slower` : undefined;
    report(name, ours, peer === "TypeScript" ? "Ours without SIMD" : peer, theirs || undefined, slower);
  }
}
