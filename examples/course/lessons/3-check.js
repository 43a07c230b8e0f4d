import { as_forecast, get_forecast_counts, get_forecast_unit, get_problems, select_forecasts } from "forescore";
import { save_plot } from "forescore/node";
import { plot_predictions } from "forescore/plot";
import { data } from "../support/data.js";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { highest, rowsOf, total } from "../support/rows.js";
import { listed, nameOf, percent, whole } from "../support/wording.js";

explain(`
# 3. Look before you score

What is in the data, what is missing, and what cannot be right?

From here on we work with many forecasts of an epidemic. Each week, several models forecast the weekly numbers of cases
and deaths in several places. A score can always be computed, even from nonsense, so we look at the data first.

## What is one forecast?
`);

const forecast = as_forecast(data);
console.log(get_forecast_unit(forecast).join(", "));
const columns = ["model", "location", "target_end_date", "quantile_level", "predicted", "observed"];
const predictions = data.filter((d) => d.model !== null);
console.log(predictions.select(columns).toString(3));

explain(() => {
  const count = (column) => new Set(predictions.array(column)).size;
  const perForecast = predictions.numRows() / rowsOf(predictions, { quantile_level: 0.5 }).length;
  return `
Each row holds one quantile. The first line lists the **forecast unit**: rows that agree in all those columns make one
forecast. Here ${claim(perForecast === count("quantile_level"), `a forecast has ${perForecast} quantiles`)}, where ours in
lesson 1 had five. The table also has ${whole(data.numRows() - predictions.numRows())} rows with no model, which hold earlier observations.

\`target_type\` says whether cases or deaths are counted, and \`target_end_date\` in which week. \`forecast_date\` is the day
on which the forecast was made, and \`horizon\` is how many weeks ahead it looks. We call the unit without the model a
**case**: one question, which several models may answer. There are ${count("model")} models, ${count("location")} places
and ${count("forecast_date")} forecast dates.

## What is missing?
`;
});

const counts = get_forecast_counts(forecast, { by: ["model", "target_type"] });
console.log(counts);

explain(() => {
  const full = highest(rowsOf(counts), "count").count;
  const gaps = rowsOf(counts).filter(({ count }) => count < full);
  const told = gaps.map((row) => `${nameOf(row)} has ${row.count || "none"} for ${row.target_type.toLowerCase()}`);
  return `
A full set is ${full} forecasts, but ${listed(told)}. So the models did not all sit the same exam.
[Lesson 6](6-relative-skill.md) shows how that distorts a ranking.

## What cannot be right?

\`get_problems\` lists forecasts that are malformed, such as those whose quantiles are out of order. It does not know
what the numbers mean, so we check ourselves that no count is below zero.
`;
});

console.log("Malformed forecasts:", get_problems(forecast).numRows());
const observations = data.select("location_name", "target_type", "target_end_date", "observed").dedupe();
console.log(observations.orderby("observed").slice(0, 3));

explain(() => {
  const negative = rowsOf(observations).filter(({ observed }) => observed < 0);
  const sound = claim(get_problems(forecast).numRows() === 0, "No forecast is malformed");
  if (negative.length === 0) {
    return `
${sound}, and ${claim(
      rowsOf(observations).every(({ observed }) => observed > 0),
      "even the smallest observations are above zero",
    )}. Real data are seldom so clean. A weekly count is often the
difference between two running totals, so it can be negative when a total is corrected. The later lessons keep only
observations of zero or more. That removes nothing here, but it is a good habit.
`;
  }
  const [{ location_name, target_type, target_end_date, observed }] = negative;
  const met = rowsOf(forecast, { observed, quantile_level: 0.5 });
  return `
${sound}, but ${claim(negative.length === 1, "one observation is impossible")}: ${location_name} has **${whole(observed)}**
${target_type.toLowerCase()} in the week to ${target_end_date}. A weekly count is often the difference between two running
totals, so it can be negative when a total is corrected. It then tells us nothing about that week of the epidemic.

In all, ${met.length} forecasts, from ${new Set(met.map(({ model }) => model)).size} models, would be scored against that number.
The later lessons leave them out, for all models alike, by keeping only observations of zero or more.
[Lesson 5](5-log-scale.md) shows what happens if they stay in. Always report such a choice with your results.
`;
});

explain(`
## What do the forecasts look like?

We draw the forecasts of cases one week ahead, for the place with the lowest count of cases.
`);

const cases = select_forecasts(forecast, { where: { target_type: "Cases" } });
const place = cases.orderby("observed").get("location_name", 0);
const some = select_forecasts(cases, {
  where: { location_name: place, horizon: [1, null], target_end_date: { from: "2021-04-01" } },
});
const title = `Cases in ${place}, and forecasts one week ahead`;
await save_plot(plot_predictions(some, { title, width: 800 }), "figures/3-forecasts.svg");

explain(`
The open circles are the observations. Each coloured dot is the median of a forecast, and the bands are the 50% and 90%
intervals. A week with no dot has no forecast.
Look for bands that miss the points, and for bands that are wider than they need be. But this is only one place and one
horizon. To judge all ${whole(total(rowsOf(counts), "count"))} forecasts, we need scores.
`);

exercise("On which dates are forecasts of deaths missing, and whose are they?");

const deaths = select_forecasts(forecast, { where: { target_type: "Deaths" } });
const weekly = get_forecast_counts(deaths, { by: ["model", "forecast_date"] });
const short = weekly.groupby("forecast_date").filter("d.count < op.max(d.count)").ungroup();
console.log(short);

answer(() => {
  const rows = rowsOf(short);
  const missing = rows.reduce(
    (sum, { forecast_date, count }) => sum + highest(rowsOf(weekly, { forecast_date }), "count").count - count,
    0,
  );
  return `
${claim(new Set(rows.map(({ model }) => model)).size === 1, `Only ${nameOf(rows[0])} has gaps`)}, on
${listed(rows.map(({ forecast_date }) => forecast_date))}. It lacks ${missing} forecasts, which is
${percent(missing / (missing + total(rowsOf(weekly, { model: rows[0].model }), "count")))} of a full set.
`;
});
