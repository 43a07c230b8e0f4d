import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const week = (index) => new Date(Date.UTC(2025, 0, 4 + 7 * index)).toISOString().slice(0, 10);

export const MODELS = ["sim-base", "sim-high", "sim-near"];
export const LABELS = ["low", "mid", "high"];
export const ROUNDS = [0, 1, 2, 3, 4, 5].map(week);
export const UNOBSERVED_WEEK = week(3);
/** The one forecast whose quantiles cross. */
export const CROSSED = { model_id: "sim-high", reference_date: week(1), target: "cases", horizon: 0, location: "06" };

const LOCATIONS = ["06", "US"];
const HORIZONS = [0, 1];
const LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95];
const THRESHOLDS = [20, 40, 80];
const TYPES = { cases: ["quantile", "median", "cdf", "sample"], deaths: ["quantile", "median", "pmf", "sample"] };

const count = (target, location, index) =>
  (target === "cases" ? 30 : 12) + (location === "US" ? 15 : 0) + [0, 7, 3, 16, 9, 2, 11][index];
const labelOf = (value) => LABELS[Number(value >= 18) + Number(value >= 30)];

/** sim-high joins a round late and gives no samples of deaths; sim-near leaves out a location once. */
const isGap = ({ model_id, reference_date, target, location }, type) =>
  (model_id === "sim-high" && (reference_date === ROUNDS[0] || (type === "sample" && target === "deaths"))) ||
  (model_id === "sim-near" && reference_date === ROUNDS[4] && location === "US");

/** Pairs of `output_type_id` and `value`. */
function predict(type, centre, spread, horizon) {
  const below = (x) => Math.round(100 / (1 + Math.exp((centre - x) / (3 * spread))));
  const probabilities = [below(18), below(30) - below(18), 100 - below(30)];
  return {
    quantile: LEVELS.map((level, i) => [level, centre + spread * (i - 2)]),
    median: [[null, centre]],
    pmf: LABELS.map((label, i) => [label, probabilities[i] / 100]),
    cdf: THRESHOLDS.map((x) => [x, below(x) / 100]),
    sample: (horizon ? [1, -2, 2, 0] : [-2, -1, 1, 2]).map((step, i) => [`s${i + 1}`, centre + spread * step]),
  }[type];
}

/** Every combination of the values of each key. */
const grid = (values) =>
  Object.entries(values).reduce(
    (rows, [name, list]) => rows.flatMap((row) => list.map((value) => ({ ...row, [name]: value }))),
    [{}],
  );

const TASK_IDS = { reference_date: ROUNDS, target: Object.keys(TYPES), horizon: HORIZONS, location: LOCATIONS };

/** A forecast an entry: its keys, output type, observation (null in the unobserved week) and predictions. */
export const FORECASTS = grid({ model_id: MODELS, ...TASK_IDS }).flatMap((unit) => {
  const { model_id, target, location, horizon } = unit;
  const round = ROUNDS.indexOf(unit.reference_date);
  const truth = count(target, location, round + horizon);
  const [centre, spread] = {
    "sim-base": [count(target, location, 0) + 1, 4],
    "sim-high": [truth + 4 + round, 3],
    "sim-near": [truth + (round % 3) - 1, 2],
  }[model_id];
  const keys = { ...unit, target_end_date: week(round + horizon) };
  return TYPES[target]
    .filter((type) => !isGap(unit, type))
    .map((type) => {
      const predictions = predict(type, centre, spread, horizon);
      if (type === "quantile" && Object.entries(CROSSED).every(([name, key]) => unit[name] === key))
        predictions[1][1] = centre + 1;
      const outcome = type === "pmf" ? labelOf(truth) : truth;
      return { keys, type, observed: keys.target_end_date === UNOBSERVED_WEEK ? null : outcome, predictions };
    });
});

/** The forecasts as the rows of one hubverse table. */
export const ROWS = FORECASTS.flatMap(({ keys, type, predictions }) =>
  predictions.map(([output_type_id, value]) => ({ ...keys, output_type: type, output_type_id, value })),
);

const ORACLE = grid({ target: Object.keys(TYPES), location: LOCATIONS, index: [0, 1, 2, 3, 4, 5, 6] })
  .filter(({ index }) => week(index) !== UNOBSERVED_WEEK)
  .flatMap(({ index, ...keys }) => {
    const truth = count(keys.target, keys.location, index);
    const values = {
      pmf: LABELS.map((label) => [label, Number(label === labelOf(truth))]),
      cdf: THRESHOLDS.map((x) => [x, Number(truth <= x)]),
    };
    return TYPES[keys.target].flatMap((output_type) =>
      (values[output_type] ?? [[null, truth]]).map(([output_type_id, oracle_value]) => ({
        ...keys,
        target_end_date: week(index),
        output_type,
        output_type_id,
        oracle_value,
      })),
    );
  });

const OUTPUT_TYPES = {
  quantile: { output_type_id: { required: LEVELS } },
  median: { output_type_id: { required: null } },
  pmf: { output_type_id: { required: LABELS } },
  cdf: { output_type_id: { required: THRESHOLDS } },
  sample: { output_type_id_params: { compound_taskid_set: ["reference_date", "target", "location"] } },
};

const modelTasks = Object.entries(TYPES).map(([target, types]) => ({
  task_ids: Object.fromEntries(
    Object.entries({ ...TASK_IDS, target: [target], target_end_date: [...ROUNDS, week(6)] }).map(([name, optional]) => [
      name,
      { required: null, optional },
    ]),
  ),
  output_type: Object.fromEntries(types.map((type) => [type, OUTPUT_TYPES[type]])),
  target_metadata: [{ target_keys: { target }, target_type: types.includes("pmf") ? "ordinal" : "continuous" }],
}));

const toCsv = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.map((x) => x ?? "NA")}\n`).join("");

/** Writes the hub to `hub` in a folder, and beside it the same forecasts as one table, `forecasts.csv`. */
export function writeSimulatedHub(folder) {
  const files = {
    "forecasts.csv": toCsv(ROWS),
    "hub/target-data/oracle-output.csv": toCsv(ORACLE),
    "hub/hub-config/tasks.json": JSON.stringify({
      rounds: [{ round_id_from_variable: true, round_id: "reference_date", model_tasks: modelTasks }],
    }),
  };
  for (const { model, round } of grid({ model: MODELS, round: ROUNDS })) {
    const rows = ROWS.filter((row) => row.model_id === model && row.reference_date === round);
    if (rows.length > 0)
      files[`hub/model-output/${model}/${round}-${model}.csv`] = toCsv(rows.map(({ model_id: _, ...row }) => row));
  }
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
