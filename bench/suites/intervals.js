// The jackknife intervals of many models, beside their relative skill alone.
import { table } from "arquero";
import { add_relative_skill, get_skill_intervals } from "forescore";
import { middle, ratio, report, timed } from "../measure.js";
import { generator } from "../simulated.js";

const [MODELS, DATES, PLACES] = [500, 40, 50];
const { normal } = generator(20250101);
const column = (valueAt) => Array.from({ length: MODELS * DATES * PLACES }, (_, row) => valueAt(row));
const scores = table({
  model: column((row) => `m${Math.floor(row / (DATES * PLACES))}`),
  round: column((row) => Math.floor(row / PLACES) % DATES),
  location: column((row) => row % PLACES),
  wis: column(() => Math.exp(normal())),
});

// The two take turns in one process, so that a busy minute of the machine slows both.
const rounds = [1, 2, 3].map(() =>
  [get_skill_intervals, add_relative_skill].map((call) => ({
    seconds: timed(() => call(scores, { baseline: "m0" }))[1],
  })),
);
const [intervals, skill] = [0, 1].map((k) => middle(rounds.map((round) => round[k])));
report(
  `\`get_skill_intervals\`, ${MODELS} models on ${DATES} dates and ${PLACES} places`,
  intervals,
  "Our `add_relative_skill`",
  skill,
  `${ratio(intervals.seconds / skill.seconds)} times the time`,
);
