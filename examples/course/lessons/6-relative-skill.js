import {
  add_relative_skill,
  filter_scores,
  pairwise_comparison,
  score,
  select_forecasts,
  summarise_scores,
} from "forescore";
import { data } from "../support/data.js";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { agree, highest, lowest, ranked, rowsOf } from "../support/rows.js";
import { nameOf, percent, rounded } from "../support/wording.js";

explain(`
# 6. Missing forecasts and relative skill

How do you rank models that forecast different cases?

We start with a mistake, and rank the models by their mean WIS over whatever each of them forecast, cases and deaths together.
Then we rank them on the cases that all of them forecast, which \`filter_scores\` keeps.
`);

const scores = score(select_forecasts(data, { where: { observed: { from: 0 } } }), { metrics: "wis" });
const overOwn = summarise_scores(scores, { digits: 3 }).orderby("wis");
const overShared = summarise_scores(filter_scores(scores), { digits: 3 }).orderby("wis");
console.log(`${overOwn}\n\n${overShared}`);

explain(() => {
  const [own, shared] = [overOwn, overShared].map((table) => ranked(rowsOf(table), "wis"));
  const sparse = lowest(own, "count");
  const full = highest(own, "count");
  const place = (rows) => rows.findIndex(({ model }) => model === sparse.model);
  const ORDINALS = ["first", "second", "third", "fourth"];
  const key = (row) => [row.location, row.target_type, row.forecast_date, row.horizon].join();
  const answered = new Set(rowsOf(scores, { model: sparse.model }).map(key));
  const meanOfFull = (isAnswered) => {
    const rows = rowsOf(scores, { model: full.model }).filter((row) => answered.has(key(row)) === isAnswered);
    return rows.reduce((sum, row) => sum + row.wis, 0) / rows.length;
  };
  return `
${nameOf(sparse)} made the fewest forecasts. ${claim(place(own) < place(shared), `It is ${ORDINALS[place(own)]} in the first table, but ${ORDINALS[place(shared)]} in the fair one.`)}
${claim(meanOfFull(false) > 2 * meanOfFull(true), "It skipped cases on which scores are large")}: ${nameOf(full)} has a mean
of ${rounded(meanOfFull(false))} on those, and of ${rounded(meanOfFull(true))} on the rest.

The fair table has a cost too. It keeps ${shared[0].count} of ${full.count} cases, and with dozens of models there may be no case
that all have forecast.

## Compare two at a time

A better way is to compare each pair of models on the cases that those two share, by the ratio of their mean scores.
Here are the ratios for deaths of the model with the lowest mean.
`;
});

const deaths = select_forecasts(scores, { where: { target_type: "Deaths" } });
const leader = summarise_scores(deaths).orderby("wis").get("model", 0);
const pairs = select_forecasts(pairwise_comparison(deaths, { test: "none" }), { where: { model: leader } });
console.log(pairs.select("model", "compare_against", "mean_scores_ratio"));

explain(() => {
  const ratios = pairs.array("mean_scores_ratio");
  const skill = ratios.reduce((a, b) => a * b) ** (1 / ratios.length);
  const beatsAll = rowsOf(pairs).every((row) => row.compare_against === leader || row.mean_scores_ratio < 1);
  return `
A ratio below 1 is a win, and ${claim(beatsAll, `\`${leader}\` wins against every other model`)}. Its **relative skill**
(Cramer et al. 2022) is the geometric mean of its ${ratios.length} ratios: multiply them, and raise the product to the power
1/${ratios.length}. That is ${claim(agree(skill, pairs.get("wis_relative_skill", 0)), `(${Array.from(ratios, rounded).join(" × ")})^(1/${ratios.length}) = ${rounded(skill)}`)}.
Despite the name, lower is better. Dividing by the baseline's relative skill gives the **scaled relative skill**.
`;
});

const baseline = scores.array("model").find((model) => model.includes("baseline"));
const skilled = add_relative_skill(scores, { by: "target_type", baseline });
const metrics = ["wis_relative_skill", "wis_scaled_relative_skill"];
const skills = summarise_scores(skilled, { by: ["target_type", "model"], metrics, digits: 3 });
console.log(skills.orderby("target_type", "wis_relative_skill"));

explain(() => {
  const [{ wis_scaled_relative_skill: scaled }] = rowsOf(skills, { target_type: "Deaths", model: leader });
  const allBeat = rowsOf(skills).every((row) => row.model === baseline || row.wis_scaled_relative_skill < 1);
  return `
For deaths, \`${leader}\` has a scaled relative skill of ${rounded(scaled)}, so its scores are about ${percent(1 - scaled)} lower
than the baseline's. ${claim(allBeat, "Every other model is below 1, and so did better than the baseline.")}
A skill also depends on which other models are in the table, so if two are close, look at their own ratio.
`;
});

exercise(`
The worst model for deaths is the baseline. Let it cheat, by withdrawing its forecasts for the half of the dates on
which its scores were worst. Does that improve its mean WIS? And its relative skill?
`);

const byDate = summarise_scores(select_forecasts(deaths, { where: { model: baseline } }), {
  by: ["model", "forecast_date"],
}).orderby((d) => -d.wis);
const withdrawn = byDate.slice(0, Math.floor(byDate.numRows() / 2)).select("model", "forecast_date");
const [before, after] = [deaths, select_forecasts(deaths, { exclude: withdrawn })].map((table) =>
  select_forecasts(summarise_scores(add_relative_skill(table), { digits: 3 }), { where: { model: baseline } }),
);
console.log(`${before}\n\n${after}`);

answer(() => {
  const fall = (column) => 1 - after.get(column, 0) / before.get(column, 0);
  const [mean, skill] = [fall("wis"), fall("wis_relative_skill")];
  const isWorst = highest(rowsOf(skills, { target_type: "Deaths" }), "wis_relative_skill").model === baseline;
  return `
Its mean WIS ${claim(isWorst && mean > 0, `improves by ${percent(mean)}`)}, but its relative skill
${claim(skill < 0, `gets ${percent(-skill)} worse`)}. The cheat fails because its rivals are compared with it on the same
easier dates. That is not full protection: a model still gains if it skips the cases on which it alone does badly.
`;
});
