// Sections 4.2 and 5 of Jordan, Krüger and Lerch (2019): Bayesian forecasts of US GDP growth in 2014.
// The model is y[t] = c0 + c1 y[t - 1] + a normal error, whose variance follows a hidden Markov chain of two regimes.
// Usage: node us-gdp.js us-gdp.csv [seed]
import { crps, crps_sample, es_sample, logs, logs_sample, vs_sample } from "forescore";
import { read_table } from "forescore/node";

const [path, seed = "1"] = process.argv.slice(2);
if (path === undefined) {
  console.log(`Usage: node us-gdp.js us-gdp.csv [seed]
The data are "gdp" of the R package scoringRules (Jordan, Krüger and Lerch; GPL). To write the file, run in R:
  data("gdp", package = "scoringRules")
  write.csv(subset(gdp, vint %in% c("2014Q1", "2015Q1")), "us-gdp.csv", row.names = FALSE)`);
  process.exit(0);
}
if (!/^[1-9]\d{0,8}$/.test(seed)) throw new RangeError(`The seed is ${seed}. Give a whole number from 1 to 999999999.`);

const BURN_IN = 5000;
const KEPT = 20000;
// The priors of c0 and c1 are normal with mean 0 and variance 1 / 25, as the paper's scores require. They are tight: they
// pull the forecast for the first quarter from 3.2 down to 2.6.
const PRIOR_PRECISION = 25;
const QUARTERS = ["2014Q1", "2014Q2", "2014Q3", "2014Q4"];

// Lehmer's generator, the Box-Muller transform, and Marsaglia and Tsang's (2000) method for shapes of 1 or more.
let state = Number(seed);
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
function gamma(shape) {
  const d = shape - 1 / 3;
  for (;;) {
    const z = normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** c0 and c1, by weighted regression. */
function drawCoefficients(y, regimes, variances) {
  let [ones, lags, squares, values, products] = [PRIOR_PRECISION, 0, PRIOR_PRECISION, 0, 0];
  for (let t = 0; t < regimes.length; t++) {
    const precision = 1 / variances[regimes[t]];
    ones += precision;
    lags += precision * y[t];
    squares += precision * y[t] * y[t];
    values += precision * y[t + 1];
    products += precision * y[t] * y[t + 1];
  }
  const slopePrecision = squares - (lags * lags) / ones;
  const slope = (products - (lags * values) / ones) / slopePrecision + normal() / Math.sqrt(slopePrecision);
  return [(values - slope * lags) / ones + normal() / Math.sqrt(ones), slope];
}

/** Each regime's variance. Before the data, 0.3 times its precision is chi-squared with 3 degrees of freedom. */
function drawVariances(errors, regimes) {
  const squares = [0.3, 0.3];
  const degrees = [3, 3];
  for (let t = 0; t < regimes.length; t++) {
    squares[regimes[t]] += errors[t] * errors[t];
    degrees[regimes[t]]++;
  }
  return [0, 1].map((k) => squares[k] / (2 * gamma(degrees[k] / 2)));
}

/** From each regime, the probability that regime 1 comes next. The priors are Dirichlet(8, 2) and (2, 8). */
function drawTransitions(regimes) {
  const counts = [
    [8, 2],
    [2, 8],
  ];
  for (let t = 1; t < regimes.length; t++) counts[regimes[t - 1]][regimes[t]]++;
  return counts.map(([toZero, toOne]) => 1 / (1 + gamma(toZero) / gamma(toOne)));
}

/** Replaces the regimes, by filtering forwards and sampling backwards. `filtered` is work space. */
function drawRegimes(regimes, filtered, errors, variances, toOne) {
  const ratio = Math.sqrt(variances[1] / variances[0]);
  const gap = (1 / variances[1] - 1 / variances[0]) / 2;
  let prior = 0.5;
  for (let t = 0; t < regimes.length; t++) {
    filtered[t] = prior / (prior + (1 - prior) * ratio * Math.exp(gap * errors[t] * errors[t]));
    prior = filtered[t] * toOne[1] + (1 - filtered[t]) * toOne[0];
  }
  let [fromZero, fromOne] = [1, 1];
  for (let t = regimes.length - 1; t >= 0; t--) {
    const one = filtered[t] * fromOne;
    regimes[t] = uniform() * (one + (1 - filtered[t]) * fromZero) < one ? 1 : 0;
    fromZero = regimes[t] ? toOne[0] : 1 - toOne[0];
    fromOne = regimes[t] ? toOne[1] : 1 - toOne[1];
  }
}

/** Gibbs sampling. Each kept draw gives each quarter a normal forecast, given one simulated path up to it. */
function forecast(y) {
  const [m, s] = [0, 1].map(() => QUARTERS.map(() => new Float64Array(KEPT)));
  const regimes = new Uint8Array(y.length - 1).map(() => (uniform() < 0.5 ? 1 : 0));
  const [errors, filtered] = [0, 1].map(() => new Float64Array(regimes.length));
  let variances = [1, 10];
  for (let i = -BURN_IN; i < KEPT; i++) {
    const [intercept, slope] = drawCoefficients(y, regimes, variances);
    for (let t = 0; t < errors.length; t++) errors[t] = y[t + 1] - intercept - slope * y[t];
    variances = drawVariances(errors, regimes);
    const toOne = drawTransitions(regimes);
    drawRegimes(regimes, filtered, errors, variances, toOne);
    if (i < 0) continue;
    let [previous, regime] = [y.at(-1), regimes.at(-1)];
    for (let h = 0; h < QUARTERS.length; h++) {
      regime = uniform() < toOne[regime] ? 1 : 0;
      m[h][i] = intercept + slope * previous;
      s[h][i] = Math.sqrt(variances[regime]);
      previous = m[h][i] + s[h][i] * normal();
    }
  }
  return { m, s };
}

const rows = (await read_table(path)).objects();
const vintage = (name) => rows.filter((row) => row.vint === name).sort((a, b) => a.dt.localeCompare(b.dt));
const training = Float64Array.from(vintage("2014Q1"), (row) => row.val);
const observed = QUARTERS.map((quarter) => vintage("2015Q1").find((row) => row.dt === quarter)?.val);
if (training.length === 0 || ![...training, ...observed].every(Number.isFinite))
  throw new Error(`${path} needs the columns dt, vint and val, with the vintages 2014Q1 and 2015Q1 in full.`);

const mixture = forecast(training);
// As in the paper, each quarter gets a fresh error, not the one that its path went on with.
const draws = mixture.m.map((means, h) => means.map((mean, i) => mean + mixture.s[h][i] * normal()));

const columns = [
  ["CRPS, mixture", crps(observed, "normal-mixture", mixture), ["3.457", "1.358", "1.700", "0.724"]],
  ["CRPS, draws", crps_sample(observed, draws), ["3.468", "1.362", "1.690", "0.729"]],
  ["LogS, mixture", logs(observed, "normal-mixture", mixture), ["4.01", "2.29", "2.52", "1.96"]],
  ["LogS, kernel", logs_sample(observed, draws), ["3.97", "2.28", "2.54", "1.98"]],
];
const beside = (score, paper) => `${score.toFixed(3)} (${paper})`;
const line = (first, cells) =>
  console.log([first.padEnd(7), ...cells.map((cell) => cell.padEnd(14))].join("  ").trimEnd());
console.log(`Scores of ${KEPT} posterior draws, with the paper's in brackets. Both carry Monte Carlo error.`);
line(
  "quarter",
  columns.map(([name]) => name),
);
for (const [h, quarter] of QUARTERS.entries())
  line(
    quarter,
    columns.map(([, scores, paper]) => beside(scores[h], paper[h])),
  );
console.log(`Energy score     ${beside(es_sample(observed, draws), "4.13")}`);
console.log(`Variogram score  ${beside(vs_sample(observed, draws), "7.05")}`);
