// How often the tests, the intervals and the best sets are wrong, and how often they find a real difference.
// node bench/error-rates.js [runs] [design...]; the design "Others" is the plain one with the other methods.
import { get_skill_intervals, model_confidence_set, pairwise_comparison } from "forescore";
import { DESIGNS, simulate } from "./error-designs.js";
import { generator } from "./simulated.js";

const RUNS = Number(process.argv[2] ?? 1000);
const quiet = { on_problem: "ignore" };
const PAIR = ["a", "b"];
const WORSE = 1.25;

// Each of these says whether its event happened for model b, or gives undefined if the method had no result.
function rejects(scores, test) {
  const pValue = pairwise_comparison(scores, { test, ...quiet }).get("pval", 1);
  return Number.isNaN(pValue) ? undefined : pValue < 0.05;
}

function covers(scores, method) {
  const { lower, upper } = get_skill_intervals(scores, { baseline: "a", method, ...quiet }).object(1);
  return Number.isNaN(lower) ? undefined : lower <= 1 && upper >= 1;
}

function holds(scores, method) {
  return model_confidence_set(scores, { method, ...quiet }).get("included", 1) ?? undefined;
}

function drops(scores, method) {
  const isHeld = holds(scores, method);
  return isHeld === undefined ? undefined : !isHeld;
}

function jackknifeOutcomes(tableOf) {
  const equal = tableOf();
  return {
    "The interval covers": covers(equal, "jackknife"),
    "The test rejects": rejects(tableOf(PAIR), "jackknife"),
    "The set holds an equal model": holds(equal, "pairwise"),
    "Power of the test": rejects(tableOf(PAIR, WORSE), "jackknife"),
    "Power of the set": drops(tableOf(undefined, WORSE), "pairwise"),
  };
}

function otherOutcomes(tableOf) {
  const [equal, two] = [tableOf(), tableOf(PAIR)];
  return {
    "Wilcoxon rejects": rejects(two, "wilcoxon"),
    "Permutation rejects": rejects(two, "permutation"),
    "Diebold-Mariano rejects": rejects(two, "diebold_mariano"),
    "The bootstrap interval covers": covers(equal, "bootstrap"),
    "The bootstrap set holds an equal model": holds(equal, "bootstrap"),
    "Power of Diebold-Mariano": rejects(tableOf(PAIR, WORSE), "diebold_mariano"),
    "Power of the bootstrap set": drops(tableOf(undefined, WORSE), "bootstrap"),
  };
}

/** The share of the runs with a result in which the event happened. */
function rate(outcomes) {
  const known = outcomes.filter((outcome) => outcome !== undefined);
  if (known.length === 0) return "No result";
  return `${((100 * known.filter(Boolean).length) / known.length).toFixed(1)}%`;
}

const names = [...Object.keys(DESIGNS), "Others"];
const asked = process.argv.length > 3 ? process.argv.slice(3) : names;
const unknown = asked.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no design "${unknown}". Choose from ${names.join(", ")}.`);
  process.exit(2);
}

const cases = [1, 3].flatMap((horizon) => [10, 30, 100].map((dates) => ({ horizon, dates })));
const headings = cases.map(({ horizon, dates }) => `h = ${horizon}, ${dates} dates`);
console.log(`| Design | Share of ${RUNS} runs | ${headings.join(" | ")} |\n|---|---|${"---|".repeat(cases.length)}`);
for (const name of asked) {
  const [design, outcomes] = name === "Others" ? [DESIGNS.Plain, otherOutcomes] : [DESIGNS[name], jackknifeOutcomes];
  const results = cases.map(({ horizon, dates }, k) => {
    const random = generator(20250101 + 7919 * k);
    return Array.from({ length: RUNS }, () => outcomes(simulate(random, design, dates, horizon)));
  });
  for (const [k, measure] of Object.keys(results[0][0]).entries()) {
    const rates = results.map((runs) => rate(runs.map((run) => run[measure])));
    console.log(`| ${k === 0 ? name : ""} | ${measure} | ${rates.join(" | ")} |`);
  }
}
