// as_forecast, score and pairwise_comparison on simulated quantile rows: quantile-table.js LOCATIONS [PATH].
// With a path, it writes the table there instead.
import { appendFileSync } from "node:fs";
import { table } from "arquero";
import { as_forecast, pairwise_comparison, score } from "forescore";
import { peakMegabytes, timed } from "../measure.js";
import { generator } from "../simulated.js";

const LEVELS = [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99];
const [MODELS, LOCATIONS, ROUNDS, HORIZONS] = [50, Number(process.argv[2]), 21, 4];
const ROWS = MODELS * LOCATIONS * ROUNDS * HORIZONS * LEVELS.length;

function simulate() {
  const { uniform } = generator(1);
  const weeks = Array.from({ length: ROUNDS + HORIZONS }, (_, i) =>
    new Date(Date.UTC(2024, 0, 6 + 7 * i)).toISOString().slice(0, 10),
  );
  const names = [
    "model",
    "location",
    "reference_date",
    "horizon",
    "target_end_date",
    "quantile_level",
    "predicted",
    "observed",
  ];
  // Plain arrays, as a user's table has them.
  const columns = names.map((_, k) => (k < 5 ? new Array(ROWS) : new Array(ROWS).fill(0.5)));
  const truth = Array.from({ length: LOCATIONS }, () => weeks.map(() => Math.round(100 + 900 * uniform())));
  let row = 0;
  for (let forecast = 0; forecast < ROWS / LEVELS.length; forecast++) {
    const horizon = forecast % HORIZONS;
    const round = Math.floor(forecast / HORIZONS) % ROUNDS;
    const location = Math.floor(forecast / HORIZONS / ROUNDS) % LOCATIONS;
    const model = Math.floor(forecast / HORIZONS / ROUNDS / LOCATIONS);
    const observed = truth[location][round + horizon];
    const centre = observed * (1 + (uniform() - 0.5) * (0.3 + model / 100));
    const keys = [`model-${model + 10}`, `L${location}`, weeks[round], horizon, weeks[round + horizon]];
    for (const level of LEVELS) {
      for (let k = 0; k < keys.length; k++) columns[k][row] = keys[k];
      columns[5][row] = level;
      columns[6][row] = centre * (level / (1 - level)) ** 0.08;
      columns[7][row++] = observed;
    }
  }
  return table(Object.fromEntries(names.map((name, k) => [name, columns[k]])));
}

const data = simulate();
const path = process.argv[3];
if (path) {
  const columns = data.columnNames().map((name) => data.column(name));
  appendFileSync(path, `${data.columnNames()}\n`);
  for (let start = 0; start < ROWS; start += 100_000) {
    const lines = Array.from({ length: Math.min(100_000, ROWS - start) }, (_, i) =>
      columns.map((cells) => cells[start + i]),
    );
    appendFileSync(path, `${lines.join("\n")}\n`);
  }
  console.log(ROWS);
} else {
  const [pairs, seconds] = timed(() => pairwise_comparison(score(as_forecast(data))));
  const values = pairs.orderby("model", "compare_against").array("mean_scores_ratio");
  console.log(JSON.stringify({ seconds, megabytes: peakMegabytes(), values }));
}
