// How often the tests, the intervals and the confidence set are wrong, on simulated errors that are correlated within
// and across dates: node bench/error-rates.js [runs]
import { get_skill_intervals, model_confidence_set, pairwise_comparison } from "forescore";
import { generator } from "./simulated.js";

const RUNS = Number(process.argv[2] ?? 1000);
const [MODELS, LOCATIONS] = [["a", "b", "c", "d", "e"], 20];
const quiet = { time: "date", on_problem: "ignore" };

/**
 * A model's error is the sum of three standard normal parts: one that all models share, one of its own that all the
 * locations of a date share, and one of its own alone. The second is a sum over the last `overlap` dates, as the errors
 * of forecasts that reach so far ahead are. The score is the absolute error.
 */
function simulate(normal, dates, overlap) {
  const shared = Array.from({ length: dates * LOCATIONS }, normal);
  return MODELS.flatMap((model) => {
    const shocks = Array.from({ length: dates + overlap }, normal);
    return shared.map((common, k) => {
      const [date, location] = [Math.floor(k / LOCATIONS), k % LOCATIONS];
      const lasting = shocks.slice(date, date + overlap).reduce((a, b) => a + b) / Math.sqrt(overlap);
      return { model, date, location, ae_point: Math.abs(common + lasting + normal()) };
    });
  });
}

/** For each measure, whether its event happened in one simulated evaluation. */
function outcomes(scores, overlap) {
  const two = scores.filter(({ model }) => model === "a" || model === "b");
  const rejects = (options) => pairwise_comparison(two, { on_problem: "ignore", ...options }).get("pval", 1) < 0.05;
  const { lower, upper } = get_skill_intervals(scores, { baseline: "a", ...quiet }).object(1);
  const better = scores.map((row) => (row.model === "a" ? { ...row, ae_point: 0.9 * row.ae_point } : row));
  const set = (table) => model_confidence_set(table, quiet).array("included");
  return {
    "Wilcoxon rejects": rejects({ test: "wilcoxon" }),
    "Permutation rejects": rejects({ test: "permutation" }),
    "Diebold-Mariano rejects, at horizon 1": rejects({ test: "diebold_mariano", time: "date" }),
    "Diebold-Mariano rejects, at the true horizon": rejects({
      test: "diebold_mariano",
      time: "date",
      horizon: overlap,
    }),
    "The interval holds the true skill": lower <= 1 && upper >= 1,
    "The set holds all five equal models": set(scores).every(Boolean),
    "The set holds a model that is 10% better": set(better)[0],
  };
}

const cases = [1, 3].flatMap((overlap) => [10, 30, 100].map((dates) => ({ overlap, dates })));
const results = cases.map(({ overlap, dates }, k) => {
  const { normal } = generator(20250101 + 7919 * k);
  return Array.from({ length: RUNS }, () => outcomes(simulate(normal, dates, overlap), overlap));
});
console.log(
  `| Share of ${RUNS} runs | ${cases.map(({ overlap, dates }) => `Horizon ${overlap}, ${dates} dates`).join(" | ")} |`,
);
console.log(`|---|${"---|".repeat(cases.length)}`);
for (const name of Object.keys(results[0][0])) {
  const shares = results.map((runs) => `${((100 * runs.filter((run) => run[name]).length) / RUNS).toFixed(1)}%`);
  console.log(`| ${name} | ${shares.join(" | ")} |`);
}
