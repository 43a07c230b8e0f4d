import { get_pit_histogram, score, select_forecasts, summarise_scores } from "forescore";
import { save_plot } from "forescore/node";
import { plot_pit } from "forescore/plot";
import { data } from "../support/data.js";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { agree, highest, lowest, ranked, rowsOf } from "../support/rows.js";
import { nameOf, percent } from "../support/wording.js";

explain(`
# 7. Calibration

Are the forecasts too wide, too narrow, or off to one side?

A forecaster is **calibrated** if things happen as often as the forecasts say: the 90% intervals hold nine observations in
ten, and so on for every level. The share that an interval really holds is its **coverage**.

## Four shapes to know by sight

We first simulate four forecasters about whom we know everything. \`truth\` gives the quantiles of a bell-shaped distribution, the
logistic, and the 200 observations are spread evenly through it. One forecaster reports those quantiles, and the others distort them.
`);

const truth = (level) => Math.log(level / (1 - level));
const observations = Array.from({ length: 200 }, (_, i) => truth((i + 0.5) / 200));
const forecasters = {
  right: (level) => truth(level),
  "too high": (level) => truth(level) + 1,
  "too narrow": (level) => truth(level) / 2,
  "too wide": (level) => truth(level) * 2,
};
const levels = Array.from({ length: 19 }, (_, i) => (i + 1) / 20);
const simulated = Object.entries(forecasters).flatMap(([model, quantile]) =>
  observations.flatMap((observed, id) =>
    levels.map((quantile_level) => ({ model, id, observed, quantile_level, predicted: quantile(quantile_level) })),
  ),
);
const metrics = ["wis", "interval_coverage_50", "interval_coverage_90"];
const known = summarise_scores(score(simulated, { metrics }), { digits: 3 });
console.log(known);

explain(() => {
  const [right, high, narrow, wide] = Object.keys(forecasters).map((model) => rowsOf(known, { model })[0]);
  const isExact = agree(right.interval_coverage_50, 0.5) && agree(right.interval_coverage_90, 0.9);
  const coverLess = [high, narrow].every((row) => row.interval_coverage_50 < 0.5 && row.interval_coverage_90 < 0.9);
  return `
${claim(isExact && lowest(rowsOf(known), "wis").model === "right", "The right forecaster covers 50% and 90%, and has the lowest WIS.")}
${claim(wide.interval_coverage_50 > 0.5 && wide.interval_coverage_90 > 0.9, "The one that is too wide covers more")}, which is a fault too.
${claim(coverLess, "The other two both cover less")}, so coverage cannot tell their faults apart.

For that, ask where in its forecast each observation fell. If it fell at the 0.3 quantile, its **PIT**, or probability
integral transform, is 0.3. A calibrated forecaster has a tenth of its PITs between 0 and 0.1, a tenth between 0.1 and
0.2, and so on. A histogram of the PITs is scaled so that each of these bars then has a height of 1.
`;
});

const shapes = get_pit_histogram(simulated, { bins: 10 });
const title = "PIT histograms of four simulated forecasters";
await save_plot(plot_pit(shapes, { title, band: false, width: 800 }), "figures/7-shapes.svg");

explain(() => {
  const [right, high, narrow, wide] = Object.keys(forecasters).map((model) =>
    ranked(rowsOf(shapes, { model }), "bin_lower").map(({ density }) => density),
  );
  return `
| Forecaster | Shape | Why |
|---|---|---|
| Right | ${claim(
    right.every((bar) => agree(bar, 1)),
    "Flat",
  )} | Each part of the forecast gets its share of the observations |
| Too high | ${claim(high[0] > 2 && high[9] < 0.5, "High on the left")} | The observations fall among the low quantiles |
| Too narrow | ${claim(narrow[0] > 2 && narrow[9] > 2 && narrow[4] < 1, "A U")} | The observations fall outside, on both sides |
| Too wide | ${claim(wide[0] < 0.5 && wide[9] < 0.5 && wide[4] > 1.5, "A hump")} | The observations seldom reach the tails |

## The forecasts of deaths
`;
});

const sound = select_forecasts(data, { where: { observed: { from: 0 } } });
const deaths = select_forecasts(sound, { where: { target_type: "Deaths" } });
const coverage = summarise_scores(score(deaths, { metrics }), { digits: 3 });
console.log(coverage);
const histograms = get_pit_histogram(deaths, { bins: 10 });
await save_plot(plot_pit(histograms, { title: "PIT histograms for deaths", width: 800 }), "figures/7-deaths.svg");

explain(() => {
  const rows = rowsOf(coverage);
  const distance = (row) => Math.abs(row.interval_coverage_50 - 0.5);
  const [nearest, furthest, best] = [lowest(rows, distance), highest(rows, distance), lowest(rows, "wis")];
  const bars = ranked(rowsOf(histograms, { model: furthest.model }), "bin_lower").map(({ density }) => density);
  const diagnosis =
    furthest.interval_coverage_50 < 0.5
      ? claim(bars[0] > 1.5 && bars[9] > 1.5, "Its histogram is a U, so its forecasts are too narrow.")
      : claim(bars[0] < 0.5 && bars[9] < 0.5, "Its histogram is a hump, so its forecasts are too wide.");
  const moral =
    best === nearest
      ? `Here ${nameOf(best)} also has the lowest WIS, but that need not be so.`
      : `Yet it is ${nameOf(best)} that has the lowest WIS.`;
  return `
These are rougher, as each comes from at most ${highest(rows, "count").count} observations. The grey band shows where a calibrated
model's bar would lie nine times in ten, if its forecasts were independent. Forecasts for neighbouring weeks and places err
together, so chance can carry a bar somewhat further.

The 50% intervals of ${nameOf(furthest)} are furthest from their claim, with a coverage of
${percent(furthest.interval_coverage_50)}. ${diagnosis} Those of ${nameOf(nearest)} are nearest, with
${percent(nearest.interval_coverage_50)}. ${moral}

Calibration is only half of a good forecast. A model that gives the same wide range every week can be calibrated, and
useless. The aim is to be as narrow as possible while staying calibrated (Gneiting, Balabdaoui and Raftery 2007). A proper
score weighs both, so rank by the score, and use calibration to see what to mend.
`;
});

exercise(`
Wider intervals miss less often. Is wider always better? Stretch the quantiles of the simulated forecaster that is too
narrow by 1, 2, 4 and 8.
`);

const stretched = [1, 2, 4, 8].flatMap((stretch) =>
  simulated
    .filter(({ model }) => model === "too narrow")
    .map((row) => ({ ...row, stretch, predicted: stretch * row.predicted })),
);
const byStretch = summarise_scores(score(stretched, { metrics }), { by: "stretch", digits: 3 });
console.log(byStretch);

answer(() => {
  const rows = ranked(rowsOf(byStretch), "stretch");
  const best = lowest(rows, "wis");
  const rises = rows.slice(1).every((row, i) => row.interval_coverage_50 > rows[i].interval_coverage_50);
  return `
No. ${claim(rises, "The coverage of the 50% interval keeps rising")}, but the WIS is lowest at a stretch of ${best.stretch},
${claim(agree(best.interval_coverage_50, 0.5) && agree(best.interval_coverage_90, 0.9), "where both coverages are right")}.
Beyond that, the width costs more than the misses that it saves.
`;
});

exercise("Do the 90% intervals for cases hold what they claim? Which model is furthest off?");

const cases = select_forecasts(sound, { where: { target_type: "Cases" } });
const caseCoverage = summarise_scores(score(cases, { metrics }), { digits: 3 });
console.log(caseCoverage);

answer(() => {
  const rows = rowsOf(caseCoverage);
  const short = rows.filter((row) => row.interval_coverage_90 < 0.9);
  const furthest = highest(rows, (row) => Math.abs(row.interval_coverage_90 - 0.9));
  const missed = 1 - furthest.interval_coverage_90;
  return `
They cover less than 90% for ${short.length === rows.length ? "all" : `${short.length} of the`} ${rows.length} models.
${claim(missed > 0.1, `${nameOf(furthest)} is furthest off`)}: it misses ${percent(missed)} of the observations, and should miss 10%.
`;
});
