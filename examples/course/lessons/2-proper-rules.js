import { score, summarise_scores, wis } from "forescore";
import { answer, claim, exercise, explain } from "../support/narration.js";
import { lowest, rowsOf } from "../support/rows.js";
import { rounded } from "../support/wording.js";

explain(`
# 2. Rules that reward honesty

Why use the WIS, and not a simpler rule?

A **scoring rule** turns a forecast and an observation into a number. Before the observation is known, you can work out
your **expected score**: the score under each outcome, averaged by how likely you think that outcome is.

A rule is **proper** if you can never get a better expected score by reporting something other than what you believe
(Gneiting and Raftery 2007). Under a rule that is not proper, a forecaster can climb the ranking by misleading you.

## A test of three rules

Take the belief of lesson 1, with its twenty equally likely invented counts. You could report its quantiles as they are, or
stretch them about the median. A stretch of 1 is honest, 0.5 claims to be twice as sure as you are, and 2 half as sure.
We pair each report with each of the twenty outcomes, so a report's mean score is exactly its expected score.
`);

const outcomes = [50, 60, 68, 75, 80, 85, 89, 93, 97, 100, 104, 108, 112, 116, 120, 128, 138, 150, 170, 200];
const levels = [0.1, 0.25, 0.5, 0.75, 0.9];
const honest = [60, 80, 100, 120, 150];

const reports = [0, 0.5, 0.75, 1, 1.5, 2].flatMap((stretch) =>
  outcomes.flatMap((observed, outcome) =>
    levels.map((quantile_level, i) => {
      const predicted = 100 + stretch * (honest[i] - 100);
      return { stretch, outcome, observed, quantile_level, predicted };
    }),
  ),
);

explain(`
Here are two rules that sound fair. \`misses\` is 1 if the observation falls outside the 80% interval, and 0 otherwise.
\`distance\` is the mean distance from the quantiles to the observation. As with the WIS, lower is better.
`);

const misses = (observed, quantiles) => Number(observed < quantiles[0] || observed > quantiles[4]);
const distance = (observed, quantiles) => quantiles.reduce((sum, q) => sum + Math.abs(q - observed), 0) / 5;

const scores = score(reports, { metrics: { wis: "wis", misses, distance } });
const expected = summarise_scores(scores, { by: "stretch", digits: 3 });
console.log(expected);

explain(() => {
  const best = (rule) => lowest(rowsOf(expected), rule);
  return `
Read down each column, and find its lowest value.

- ${claim(best("misses").stretch === 2, "`misses` is lowest for the widest report.")} An interval from zero to infinity would never miss, and would tell the hospital nothing.
- ${claim(best("distance").stretch === 0, "`distance` is lowest for the report with no width.")} It pays you to claim a certainty that you do not have.
- ${claim(best("wis").stretch === 1, "The WIS is lowest for the honest report")}, at ${rounded(best("wis").wis)}.

One example is enough to show that the first two rules are not proper. No example can show that a rule is proper, since
that must hold for every belief. For the WIS it has been proved.

Counting misses is still a useful way to describe a forecaster, as [lesson 7](7-calibration.md) shows. Just do not rank by it.
`;
});

exercise(`
A few large scores can dominate a mean, so it is tempting to rank forecasters by their median WIS. Try the report
80, 80, 100, 120, 120, which hides your tails. Does it beat the honest report by the mean? And by the median?
`);

const contest = Object.entries({ honest, tailless: [80, 80, 100, 120, 120] }).map(([report, quantiles]) => {
  const sorted = outcomes.map((observed) => wis(observed, quantiles, levels)).sort((a, b) => a - b);
  const mean = sorted.reduce((a, b) => a + b) / 20;
  const median = (sorted[9] + sorted[10]) / 2;
  return { report, mean: Number(mean.toFixed(1)), median: Number(median.toFixed(1)) };
});
console.log(contest);

answer(() => {
  const [truthful, tailless] = contest;
  const isRewarded = tailless.mean > truthful.mean && tailless.median < truthful.median;
  return `
${claim(isRewarded, "Hiding the tails loses by the mean, but wins by the median.")} The median ignores how bad the worst
weeks are, and those are the weeks that wide intervals insure against. So rank by the mean of a proper score.
`;
});

exercise("Another way to tame large scores is to take the logarithm of each WIS before the mean. Is that proper?");

const logOfWis = (observed, quantiles) => Math.log(wis(observed, quantiles, levels) + 1);
const logged = summarise_scores(score(reports, { metrics: { logOfWis } }), { by: "stretch", digits: 3 });
console.log(logged);

answer(() => {
  const { stretch } = lowest(rowsOf(logged), "logOfWis");
  return `
${claim(stretch < 1, `No. The best stretch is ${stretch}, so overconfidence pays again.`)}
[Lesson 5](5-log-scale.md) shows a way to use logarithms that stays proper.
`;
});
