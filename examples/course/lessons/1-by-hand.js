import { interval_score, score, wis } from "forescore";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { agree } from "../support/rows.js";
import { listed, rounded } from "../support/wording.js";

explain(`
# 1. One forecast, scored by hand

What are a quantile, an interval and the weighted interval score?

You are asked how many patients a hospital will admit next week. "100" would hide how sure you are, so you give a range
of possibilities. Suppose that you think twenty counts equally likely. They are invented, and the code below lists them in order.

## Quantiles

The **quantile** at level 0.25 is the smallest value that has at least a quarter of your probability at or below it.
A quarter of twenty is five, so it is the fifth count. The quantile at level 0.9 is the eighteenth, and other levels work in the same way.
`);

const outcomes = [50, 60, 68, 75, 80, 85, 89, 93, 97, 100, 104, 108, 112, 116, 120, 128, 138, 150, 170, 200];
const levels = [0.1, 0.25, 0.5, 0.75, 0.9];
const quantiles = levels.map((level) => outcomes[Math.ceil(level * outcomes.length) - 1]);
console.log(quantiles);

explain(() => {
  const [lower80, lower50, median, upper50, upper80] = quantiles;
  const between = outcomes.filter((count) => count > lower50 && count <= upper50);
  return `
These five numbers are a **quantile forecast**. The one at level 0.5, here ${median}, is the **median**.

## Intervals

Two quantiles at mirrored levels make a **central interval**. Those at 0.25 and 0.75 give the 50% interval, from
${lower50} to ${upper50}: ${claim(between.length === 10, "ten of the twenty counts")} lie above ${lower50} and at or below
${upper50}. Those at 0.1 and 0.9 give the 80% interval, from ${lower80} to ${upper80}. The probability that an interval
leaves out is called α (alpha), so α is 0.5 for the first and 0.2 for the second.

## The score of an interval

A narrow interval is more useful than a wide one, but only if it holds the truth. The **interval score** charges for
both faults, so lower is better:

\`\`\`text
interval score = width + (2 / α) × the distance by which the observation lies outside
\`\`\`

A miss costs more when α is small, because you claimed to be surer. Next week comes, and the hospital admits 135.
`;
});

const observed = 135;
const score50 = 120 - 80 + (2 / 0.5) * (observed - 120);
const score80 = 150 - 60;
console.log(score50, score80);

explain(() => {
  const matches =
    agree(score50, interval_score(observed, quantiles[1], quantiles[3], 50)) &&
    agree(score80, interval_score(observed, quantiles[0], quantiles[4], 80));
  return `
${claim(matches, `The 50% interval is 40 wide and misses by 15, so it scores 40 + 4 × 15 = ${score50}.`)}
The 80% interval holds the observation, so it pays only for its width, ${score80}.

## The weighted interval score

The **weighted interval score**, or **WIS** (Bracher, Ray, Gneiting and Reich 2021), makes one number of the whole
forecast. Weigh each interval's score by α / 2, and the median's distance from the observation by 1/2. Add them up, and
divide by the number of intervals plus 1/2, which here is 2.5.

| Piece | Score | Weight | Product |
|---|---|---|---|
| The 80% interval | ${score80} | 0.1 | ${rounded(0.1 * score80)} |
| The 50% interval | ${score50} | 0.25 | ${rounded(0.25 * score50)} |
| The median | ${observed} − ${quantiles[2]} = ${observed - quantiles[2]} | 0.5 | ${rounded(0.5 * (observed - quantiles[2]))} |
`;
});

const byHand = (0.1 * score80 + 0.25 * score50 + 0.5 * (observed - 100)) / 2.5;
console.log(byHand, wis(observed, quantiles, levels));

explain(`
${claim(agree(byHand, wis(observed, quantiles, levels)), "The library's function `wis` agrees with our sum.")}
The WIS is in the unit of the data, so this forecast scores ${rounded(byHand)} patients. You can read it as an error
that takes the stated uncertainty into account.

## Its three parts

Real forecasts come in tables, with a row for each quantile. The function \`score\` takes such a table.
`);

const rows = levels.map((level, i) => ({ model: "you", quantile_level: level, predicted: quantiles[i], observed }));
const scores = score(rows, { metrics: ["wis", "dispersion", "underprediction", "overprediction"] });
console.log(scores);

explain(() => {
  const { dispersion, underprediction, overprediction } = scores.object(0);
  const widths = claim(agree(dispersion, (0.1 * 90 + 0.25 * 40) / 2.5), "(0.1 × 90 + 0.25 × 40) / 2.5");
  const misses = claim(agree(underprediction, (0.25 * 4 * 15 + 0.5 * 35) / 2.5), "(0.25 × 4 × 15 + 0.5 × 35) / 2.5");
  return `
${claim(agree(dispersion + underprediction + overprediction, byHand), "The three parts add up to the WIS.")}

- **Dispersion** is the charge for the widths: ${widths} = ${rounded(dispersion)}.
- **Underprediction** is the charge for being too low: ${misses} = ${rounded(underprediction)}.
- **Overprediction** is the charge for being too high, ${claim(overprediction === 0, "and there is none")}.
`;
});

exercise("Work out the WIS of the same forecast on paper, for a week in which the hospital admits 50.");

const low80 = 150 - 60 + (2 / 0.2) * (60 - 50);
const low50 = 120 - 80 + (2 / 0.5) * (80 - 50);
const lowByHand = (0.1 * low80 + 0.25 * low50 + 0.5 * (100 - 50)) / 2.5;
console.log(lowByHand, wis(50, quantiles, levels));

answer(`
Both intervals miss. The 80% interval scores ${low80}, the 50% interval scores ${low50}, and the median is off by 50.
${claim(agree(lowByHand, wis(50, quantiles, levels)), `That gives a WIS of ${rounded(lowByHand)}.`)}
`);

exercise(`
A colleague is certain that the count will be 100, and gives that for all five quantiles. What is their WIS if the count
is 100, 105 or 135? When do they beat you?
`);

const certain = [100, 100, 100, 100, 100];
const contest = [100, 105, 135].map((count) => ({
  count,
  colleague: wis(count, certain, levels),
  you: wis(count, quantiles, levels),
}));
console.log(contest);

answer(() => {
  const isError = contest.every(({ count, colleague }) => agree(colleague, Math.abs(count - 100)));
  const counts = (wins) =>
    listed(contest.filter((row) => row.colleague < row.you === wins).map(({ count }) => `${count}`));
  return `
${claim(isError, "With no uncertainty, the WIS is just the distance from the observation.")} Your colleague wins at
${counts(true)}, and loses at ${counts(false)}. So one week cannot tell who is the better forecaster. The next lesson asks
who wins on average.
`;
});
