import { score, select_forecasts, summarise_scores } from "forescore";
import { save_plot } from "forescore/node";
import { plot_wis } from "forescore/plot";
import { data } from "../support/data.js";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { highest, lowest, ranked, rowsOf } from "../support/rows.js";
import { nameOf, percent, rounded, whole } from "../support/wording.js";

explain(`
# 4. Score the models

How good is each model, and where does it lose?

\`score\` does for every forecast what we did by hand in lesson 1. \`summarise_scores\` then takes means, and counts the
forecasts in each. As lesson 3 explained, we keep only observations of zero or more.
`);

const scores = score(select_forecasts(data, { where: { observed: { from: 0 } } }));
const by = ["target_type", "model"];
const means = summarise_scores(scores, { by, metrics: ["wis", "bias"], digits: 3 });
console.log(means.orderby("target_type", "wis"));

explain(() => {
  const [cases, deaths] = ["Cases", "Deaths"].map((target_type) => ranked(rowsOf(means, { target_type }), "wis"));
  const isBaselineLast = [cases, deaths].every((rows) => rows.at(-1).model.includes("baseline"));
  const biased = highest(rowsOf(means), ({ bias }) => Math.abs(bias));
  return `
${claim(cases[0].model === deaths[0].model, `${nameOf(cases[0])} has the lowest mean WIS for both cases and deaths.`)}
Is its ${rounded(deaths[0].wis)} for deaths good? A score means little alone, so we compare it with that of a **baseline**: a
simple model that expects the last count to continue. ${claim(isBaselineLast, `Here that is ${nameOf(deaths.at(-1))}, which comes last in both`)},
with ${rounded(deaths.at(-1).wis)} for deaths.

We keep cases and deaths apart because the WIS is in the unit of the data.
${claim(cases[0].wis > 10 * deaths.at(-1).wis, "Even the best mean for cases is over ten times the worst for deaths")}, so a
mean over both would say next to nothing about deaths.

**Bias** says on which side a model errs. It runs from −1, if every observation is above all the quantiles, to 1, if
every one is below them all. The strongest here is ${rounded(biased.bias)}: the forecasts of
${biased.target_type.toLowerCase()} by ${nameOf(biased)} tend to be too ${biased.bias > 0 ? "high" : "low"}. A bias near 0
is no proof of quality, since errors on the two sides cancel.

## Where does the score come from?

The three parts of the WIS show how each model could improve.
`;
});

const parts = summarise_scores(scores, { by });
await save_plot(plot_wis(parts, { title: "The parts of the mean WIS", width: 800 }), "figures/4-wis-parts.svg");

explain(() => {
  const deaths = rowsOf(parts, { target_type: "Deaths" });
  const share = (part) => (row) => row[part] / row.wis;
  const [widest, narrowest] = [highest, lowest].map((pick) => pick(deaths, share("dispersion")));
  const high = highest(deaths, share("overprediction"));
  return `
Take deaths. ${nameOf(widest)} pays ${percent(share("dispersion")(widest))} of its score for the width of its intervals,
and ${nameOf(narrowest)} only ${percent(share("dispersion")(narrowest))}.
The rest is paid for missing, and ${claim(narrowest.wis > widest.wis, `in all ${nameOf(narrowest)} pays more`)}.
Overprediction weighs most on ${nameOf(high)}, at ${percent(share("overprediction")(high))} of its score.
`;
});

exercise("Is it harder to forecast further ahead? Summarise the WIS by horizon.");

const byHorizon = summarise_scores(scores, { by: ["target_type", "horizon"], metrics: "wis", digits: 3 });
console.log(byHorizon.orderby("target_type", "horizon"));

answer(() => {
  const series = ["Cases", "Deaths"].map((target_type) => ranked(rowsOf(byHorizon, { target_type }), "horizon"));
  const rises = series.every((rows) => rows.slice(1).every((row, i) => row.wis > rows[i].wis));
  const [cases, deaths] = series.map((rows) => rounded(rows.at(-1).wis / rows[0].wis));
  return `
${claim(rises, "Yes. The mean WIS rises with every week ahead.")} At ${series[0].at(-1).horizon} weeks it is ${cases} times that
at one week for cases, and ${deaths} times for deaths. So compare models only at the same horizons.
`;
});

exercise("How much of the total WIS for cases comes from the worst tenth of the forecasts?");

const sorted = select_forecasts(scores, { where: { target_type: "Cases" } })
  .array("wis")
  .toSorted((a, b) => b - a);
const worst = sorted.slice(0, Math.round(sorted.length / 10));
const sum = (values) => values.reduce((a, b) => a + b);
console.log((sum(worst) / sum(sorted)).toFixed(2));

answer(`
The worst ${whole(worst.length)} of ${whole(sorted.length)} forecasts give ${percent(sum(worst) / sum(sorted))} of it,
${claim(sum(worst) / sum(sorted) > 0.3, "which is over three times their share")}. A mean WIS leans on few forecasts, so it is
less certain than the number of forecasts suggests. [Lesson 8](8-really-better.md) measures that uncertainty.
`);
