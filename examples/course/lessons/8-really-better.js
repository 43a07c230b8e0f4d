import {
  decompose_scores,
  filter_scores,
  get_murphy_curves,
  get_skill_intervals,
  model_confidence_set,
  pairwise_comparison,
  score,
  select_forecasts,
} from "forescore";
import { save_plot } from "forescore/node";
import { plot_leaderboard, plot_murphy } from "forescore/plot";
import { data } from "../support/data.js";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { agree, highest, lowest, rowsOf } from "../support/rows.js";
import { listed, nameOf, percent, rounded, whole } from "../support/wording.js";

explain(`
# 8. Is it really better?

Could the ranking be luck, and if not, why does the winner win?

Some model always comes first. To ask whether it would do so again, we need to know how much evidence we have.

## Is one model better than another?

A p-value says how often two equally good models would differ by as much as these did. We compute two for each pair.
Wilcoxon's test takes every forecast as separate evidence. The **jackknife** leaves out one forecast date at a time, and
sees how far the result moves.
`);

const sound = select_forecasts(data, { where: { observed: { from: 0 } } });
const deaths = select_forecasts(sound, { where: { target_type: "Deaths" } });
const scores = score(deaths, { metrics: "wis" });

const pValues = (test) => pairwise_comparison(scores, { test }).select("model", "compare_against", { pval: test });
const tests = pValues("wilcoxon")
  .join(pValues("jackknife"))
  .filter((d) => d.model < d.compare_against);
console.log(tests);

explain(() => {
  const pairs = rowsOf(tests);
  const found = (test) => pairs.filter((pair) => pair[test] < 0.05).length;
  const dates = new Set(scores.array("forecast_date")).size;
  return `
At the usual limit of 0.05, Wilcoxon's test finds a difference in ${found("wilcoxon")} of the ${pairs.length} pairs, and the
jackknife in ${found("jackknife")}. ${claim(
    pairs.every((pair) => pair.jackknife > pair.wilcoxon),
    "The jackknife's p-value is the larger in every pair.",
  )}

Prefer the jackknife. A model that misjudges a wave is wrong in several places and at several horizons at once, and often in
the next week too. Its ${highest(rowsOf(scores.groupby("model").count()), "count").count} forecasts come from only
${dates} dates, and Wilcoxon's test counts the same mistake many times. With so few dates
even the jackknife can be too sure, above all if one wave gives most of the score.

## By how much?

The jackknife also gives a 95% confidence interval for the scaled relative skill of lesson 6. This is uncertainty about a
model's skill, and is not one of the model's own intervals.
`;
});

const baseline = scores.array("model").find((model) => model.includes("baseline"));
const intervals = get_skill_intervals(scores, { baseline });
const title = "Scaled relative skill for deaths, with 95% intervals";
await save_plot(plot_leaderboard(intervals, { title }), "figures/8-skill.svg");

explain(() => {
  const rivals = rowsOf(intervals).filter(({ model }) => model !== baseline);
  const best = lowest(rivals, "wis_scaled_relative_skill");
  const unsure = rivals.filter(({ upper }) => upper >= 1);
  const others =
    unsure.length === 0
      ? "The other models' intervals lie below 1 too."
      : `For ${listed(unsure.map(nameOf))} the interval reaches past 1, so its lead over the baseline could be luck.`;
  return `
${nameOf(best)} has a skill of ${rounded(best.wis_scaled_relative_skill)}, and values from ${rounded(best.lower)} to
${rounded(best.upper)} fit the data. ${claim(best.upper < 1, "That lies wholly below 1, which is good evidence that it beats the baseline.")}
${others} All this assumes that the weeks to come are like the weeks at hand, which a new wave can undo.

## Which models could be the best?

Among many tests, some come out small by chance. The **model confidence set**, an idea of Hansen, Lunde and Nason (2011),
allows for that. It keeps every model that has not been shown to be worse than another.
`;
});

const set = model_confidence_set(scores, { method: "pairwise" });
console.log(set.select("model", "pval", "included"));

explain(() => {
  const [kept, dropped] = [true, false].map((included) => rowsOf(set, { included }));
  return `
We can rule out ${listed(dropped.map(nameOf))}. ${claim(kept.length > 1, `We cannot choose between ${listed(kept.map(nameOf))}.`)}
That does not show that they are equally good. It shows that so few dates cannot tell. A model is ruled out by losing
steadily, so one that loses by more, but only on a few dates, can stay in.

## Why is it better?

Suppose that we could **recalibrate** a model: correct its quantiles with hindsight, keeping only the order in which it put the
cases. That splits its mean score in three (Dimitriadis, Gneiting and Jordan 2021; Gneiting and Resin 2023):

\`\`\`text
score = miscalibration − discrimination + uncertainty
\`\`\`

**Miscalibration** is what the correction would save. **Uncertainty** is the score of the best forecast that is the same for every
case. **Discrimination** is how far the corrected model beats that, by telling high counts from low ones. We use the cases that all
models share. The column \`quantile_score\` is the WIS under another name.
`;
});

const shared = deaths.semijoin(filter_scores(scores));
const parts = decompose_scores(shared);
console.log(parts.orderby("quantile_score"));

explain(() => {
  const rows = rowsOf(parts);
  const [best, worst] = [lowest, highest].map((pick) => pick(rows, "quantile_score"));
  const common = rowsOf(filter_scores(scores), { model: best.model });
  const isWis = agree(best.quantile_score, common.reduce((sum, row) => sum + row.wis, 0) / common.length);
  const gap = worst.quantile_score - best.quantile_score;
  const byCalibration = worst.miscalibration - best.miscalibration;
  const byDiscrimination = best.discrimination - worst.discrimination;
  const moral =
    byCalibration > byDiscrimination
      ? "So most of the gap could be closed by correcting its quantiles."
      : "So correcting its quantiles would close little of the gap. It needs better information.";
  return `
${claim(
  rows.every((row) => agree(row.uncertainty, best.uncertainty)),
  "The uncertainty is the same for all",
)}, since it belongs to the
observations. ${claim(isWis, `The mean WIS of ${nameOf(worst)} is ${rounded(gap)} above that of ${nameOf(best)}.`)}
${claim(byCalibration > 0 && byDiscrimination > 0, `Of that gap, ${percent(byCalibration / gap)} is miscalibration and ${percent(byDiscrimination / gap)} is poorer discrimination.`)}
${moral} Hindsight flatters the correction, so with few observations even a calibrated model shows some miscalibration.
`;
});

explain(`
## Better for whom?

Think of a planner who sounds an alarm whenever a model's median is above some threshold of deaths. A **Murphy diagram**
(Ehm, Gneiting, Jordan and Krüger 2016) shows, for every threshold, the share of cases on which that decision would
have been wrong. That share is also called the mean elementary score, and lower is better.
`);

const medians = shared.filter((d) => d.quantile_level === 0.5);
const curves = get_murphy_curves(medians);
const heading = "Wrong decisions by threshold of deaths";
await save_plot(plot_murphy(curves, { title: heading, width: 560 }), "figures/8-murphy.svg");

explain(() => {
  const models = rowsOf(parts).map(({ model }) => ({ model, forecasts: rowsOf(medians, { model }) }));
  const leader = lowest(rowsOf(parts), "quantile_score");
  // The wrong decisions are counted here at round thresholds, and then compared with the curves that were drawn.
  const decisions = Array.from({ length: 30 }, (_, i) => 50 * (i + 1)).map((threshold) => {
    const isWrong = ({ predicted, observed }) => predicted > threshold !== observed > threshold;
    const shares = models.map(({ model, forecasts }) => ({
      model,
      wrong: forecasts.filter(isWrong).length / forecasts.length,
    }));
    return { threshold, own: shares.find(({ model }) => model === leader.model), best: lowest(shares, "wrong") };
  });
  const { threshold, own, best } = highest(decisions, (row) => row.own.wrong - row.best.wrong);
  const isDrawn = [own, best].every(({ model, wrong }) =>
    agree(rowsOf(curves, { model }).findLast((point) => point.threshold <= threshold).elementary_score, wrong),
  );
  return `
${nameOf(leader)} has the lowest WIS, but ${claim(isDrawn && best.wrong < own.wrong, "its curve is not the lowest everywhere")}.
At a threshold of ${whole(threshold)} deaths it is wrong on ${percent(own.wrong)} of the cases, and ${nameOf(best)} on
${percent(best.wrong)}. Where curves cross, planners can disagree about the best model. But few observations decide any one
threshold, and we picked this one with hindsight, so the gap may be chance.
`;
});

exercise("Which models could be the best for cases? Which are shown to beat the baseline?");

const caseScores = score(select_forecasts(sound, { where: { target_type: "Cases" } }), { metrics: "wis" });
const caseSet = model_confidence_set(caseScores, { method: "pairwise" });
const caseIntervals = get_skill_intervals(caseScores, { baseline });
console.log(`${caseSet.select("model", "pval", "included")}\n`);
console.log(caseIntervals.select("model", "wis_scaled_relative_skill", "lower", "upper", "dates"));

answer(() => {
  const rivals = rowsOf(caseIntervals).filter(({ model }) => model !== baseline);
  const [sure, unsure] = [true, false].map((isSure) => rivals.filter(({ upper }) => upper < 1 === isSure));
  return `
The set holds ${listed(rowsOf(caseSet, { included: true }).map(nameOf))}. Only for ${listed(sure.map(nameOf))} does the
interval lie wholly below 1. ${claim(
    unsure.every((row) => row.wis_scaled_relative_skill < 1),
    `For ${listed(unsure.map(nameOf))} the skill is below 1 too`,
  )},
but that could be luck. A ranking with no intervals would have hidden this.
`;
});
