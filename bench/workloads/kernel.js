// Times one rule on simulated data: kernel.js RULE ROWS COLUMNS SHAPE [PATH]. With a path, the observations and then the
// forecasts are written there as doubles, for a peer. SIMD=0 takes the TypeScript path.
import { appendFileSync, writeFileSync } from "node:fs";
import { crps_norm, crps_sample, es_sample, logs_sample, vs_sample } from "forescore/metrics";
import { withoutSimd } from "../../dist/metrics/simd/module.js";
import { peakMegabytes, timed } from "../measure.js";
import { generator } from "../simulated.js";

const [rule, rowText, colText, shape, path] = process.argv.slice(2);
const [rows, cols] = [rowText, colText].map(Number);
const { normal } = generator(1);
const draw = { skewed: () => Math.exp(2 * normal()), tied: () => Math.round(2 * normal()) }[shape] ?? normal;
const [y, data] = [rows, rows * cols].map((length) => {
  const values = new Float64Array(length);
  // Beyond ten million the draws repeat, which is quicker to make and still far more than the processor's cache holds.
  for (let i = 0; i < length; i++) values[i] = i < 1e7 ? draw() : values[i - 1e7];
  return values;
});
if (shape === "sorted") for (let row = 0; row < rows; row++) data.subarray(row * cols, (row + 1) * cols).sort();
const [mean, sd] = [data.subarray(0, rows), data.subarray(rows)];
if (rule === "crps_norm") sd.set(sd.map((value) => Math.exp(value / 2)));
if (path) {
  writeFileSync(path, y);
  appendFileSync(path, data);
}

const call = () =>
  rule === "crps_norm"
    ? crps_norm(y, { mean, sd })
    : { crps_sample, logs_sample, es_sample, vs_sample }[rule](y, { data, rows, cols });
const runs = [];
let scores;
for (let spent = 0; runs.length < 5 || (spent < 0.5 && runs.length < 50); spent += runs.at(-1)) {
  const [result, seconds] = timed(process.env.SIMD === "0" ? () => withoutSimd(call) : call);
  scores = typeof result === "number" ? [result] : result;
  runs.push(seconds);
}
const values = [...scores.slice(0, 100), scores.reduce((a, b) => a + b)];
console.log(
  JSON.stringify({ seconds: runs.sort((a, b) => a - b)[runs.length >> 1], megabytes: peakMegabytes(), values }),
);
