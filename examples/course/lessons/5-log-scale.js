import { score, select_forecasts, summarise_scores, transform_forecasts, wis } from "forescore";
import { data } from "../support/data.js";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { agree, highest, lowest, ranked, rowsOf } from "../support/rows.js";
import { listed, nameOf, percent, rounded, whole } from "../support/wording.js";

explain(`
# 5. The log scale

How can small places count as much as large ones, and at what price?

Here is the forecast of lesson 1 again, and beside it the same forecast for a place a thousand times as large. We score
each on the **natural scale**, as it is, and on the **log scale**, after taking logarithms of the quantiles and the observation.
`);

const levels = [0.1, 0.25, 0.5, 0.75, 0.9];
const twoPlaces = [1, 1000].map((size) => {
  const quantiles = [60, 80, 100, 120, 150].map((quantile) => size * quantile);
  const natural = wis(size * 135, quantiles, levels);
  const log = wis(Math.log(size * 135), quantiles.map(Math.log), levels);
  return { size, natural, log: Number(log.toFixed(3)) };
});
console.log(twoPlaces);

explain(() => {
  const [small, large] = twoPlaces;
  return `
${claim(agree(large.natural, 1000 * small.natural), "On the natural scale, the large place costs a thousand times as much.")}
${claim(small.log === large.log, "On the log scale the two cost the same")}, because a difference of logarithms is a
relative error. This is still proper, since we transform the forecasts and then score them (Bosse et al. 2023). Taking the
logarithm of the scores is not, as lesson 2 showed.

## Who has a say in the mean?

\`transform_forecasts\` adds a second scale to a table. We add 1 before taking logarithms, as 0 has none. Then we ask what
share of the total WIS for cases comes from each place, in percent.
`;
});

const allCases = select_forecasts(data, { where: { target_type: "Cases" } });
const cases = select_forecasts(allCases, { where: { observed: { from: 0 } } });
const scores = score(transform_forecasts(cases, { offset: 1 }), { metrics: "wis" });

function sharesOf(table) {
  const sums = table.groupby("scale", "location_name").rollup({ total: "op.sum(d.wis)" });
  const shares = sums.groupby("scale").derive({ percent: "op.round(100 * d.total / op.sum(d.total))" });
  return shares.groupby("location_name").pivot("scale", "percent").select("location_name", "natural", "log");
}
const shares = sharesOf(scores);
console.log(shares);

explain(() => {
  const rows = rowsOf(shares);
  const gap = (scale) => highest(rows, scale)[scale] - lowest(rows, scale)[scale];
  const range = (scale) =>
    listed([lowest, highest].map((pick) => pick(rows, scale)).map((row) => `${row[scale]}% (${row.location_name})`));
  const top = highest(rows, "log");
  const verdict =
    top.log <= 30
      ? claim(lowest(rows, "log").log >= 20, "Every place now has about the same say.")
      : `They are still far from equal. Logarithms remove the effect of size, but ${top.location_name} was also
         forecast worst in relative terms.`;
  return `
On the natural scale the shares lie between ${range("natural")}. On the log scale they lie between ${range("log")}, so
${claim(gap("log") < gap("natural"), "they are closer together")}. ${verdict}

## The price: counts near zero

On the log scale, the step from 0 to 100 is about as long as that from 100 to 10,000. So a forecast or an observation near
zero can give a huge score. Always look at the worst scores.
`;
});

const worst = select_forecasts(scores, { where: { scale: "log" } })
  .orderby((d) => -d.wis)
  .slice(0, 3);
console.log(worst.select("model", "location_name", "forecast_date", "horizon", "wis"));

explain(() => {
  const rows = rowsOf(worst);
  const medians = rowsOf(cases, { quantile_level: 0.5 });
  const forecastOf = (row) =>
    medians.find((other) => ["model", "location", "forecast_date", "horizon"].every((key) => other[key] === row[key]));
  const { predicted, observed } = forecastOf(rows[0]);
  const opening = `The worst forecast is by ${nameOf(rows[0])}. Its median was ${whole(predicted)}, and the count was ${whole(observed)}.`;
  const negative = rowsOf(allCases).find((row) => row.observed < 0);
  if (!negative)
    return `${opening} ${claim(Math.min(predicted, observed) > 100, "Neither is near zero")}, so this is an ordinary miss.`;
  const followsNegative = rows.every((row) => {
    const days = (Date.parse(row.forecast_date) - Date.parse(negative.target_end_date)) / 86_400_000;
    return row.location === negative.location && days > 0 && days < 7 && forecastOf(row).predicted === 0;
  });
  return `
${opening} ${claim(followsNegative, `All three have a median of 0, and were made just after the count of ${whole(negative.observed)} in ${negative.location_name}`)}
that we found in lesson 3. We left out that observation, but we cannot undo its effect on a model that saw it.
`;
});

explain(`
## Negative counts

A negative count has no logarithm at all. A common shortcut is to raise it to zero, where we chose to leave it out. Let us
try the shortcut.
`);

const clampedLog = (x) => Math.log(Math.max(x, 0) + 1);
const clamped = sharesOf(score(transform_forecasts(allCases, { fun: clampedLog }), { metrics: "wis" }));
console.log(clamped);

explain(() => {
  const met = rowsOf(allCases, { quantile_level: 0.5 }).filter(({ observed }) => observed < 0);
  if (met.length === 0) {
    const isSame = JSON.stringify(rowsOf(clamped)) === JSON.stringify(rowsOf(shares));
    return `${claim(isSame, "Nothing changes")}, since these data have no negative count. The first exercise plants a bad count, to show the danger.`;
  }
  const [{ location_name, observed }] = met;
  const [before, after] = [shares, clamped].map((table) => rowsOf(table, { location_name })[0].log);
  return `
On the log scale, ${location_name} goes from ${before}% of the score to ${after}%,
${claim(after > 50, "more than all the other places together")}. The whole rise comes from the ${met.length} forecasts of
the week with ${whole(observed)} cases. The shortcut turned an error in the data into the largest part of the result.
`;
});

explain(`
## Which scale is right?

They answer different questions. Use the natural scale if every case matters alike, as in ordering supplies. Use the log
scale if relative change matters, as in spotting growth. Choose before you see the ranking.
`);

exercise(`
Suppose that the place with the least say on the natural scale fails to report in the week to 2021-06-12, and its count
is recorded as 0. What happens to its share on each scale?
`);

const place = shares.orderby("natural").get("location_name", 0);
const damaged = cases.params({ place }).derive({
  observed: "d.location_name === $.place && d.target_end_date === '2021-06-12' ? 0 : d.observed",
});
const damagedShares = sharesOf(score(transform_forecasts(damaged, { offset: 1 }), { metrics: "wis" }));
console.log(damagedShares);

answer(() => {
  const [before, after] = [shares, damagedShares].map((table) => rowsOf(table, { location_name: place })[0]);
  const rise = (scale) => after[scale] - before[scale];
  return `
The share of ${place} goes from ${before.natural}% to ${after.natural}% on the natural scale, and from ${before.log}% to
${after.log}% on the log scale. ${claim(rise("log") > 2 * Math.abs(rise("natural")), "One false zero does far more harm on the log scale.")}
`;
});

exercise("Does the scale change the order of the models for cases?");

const means = summarise_scores(scores, { by: ["scale", "model"], digits: 3 });
console.log(means.orderby("scale", "wis"));

answer(() => {
  const [natural, log] = ["natural", "log"].map((scale) => ranked(rowsOf(means, { scale }), "wis"));
  const moved = natural.filter((row, i) => row.model !== log[i].model);
  const lead = (rows) => rounded(rows.at(-1).wis / rows[0].wis);
  if (moved.length === 0) {
    return `
Not here, but it changes the distances. The last model's score is ${lead(natural)} times the first's on the natural scale,
and ${lead(log)} times on the log scale.
`;
  }
  const fewest = lowest(moved, "count");
  return `
Yes, ${listed(moved.map(nameOf))} change places. But look at the counts:
${claim(fewest.count < highest(moved, "count").count, `${nameOf(fewest)} forecast only ${percent(fewest.count / highest(moved, "count").count)} of the cases`)},
so these means are not over the same weeks. The next lesson deals with that.
`;
});
