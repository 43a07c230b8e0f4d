import { impute_missing_scores, score } from "@forescore/core";
import { expect, test } from "vitest";
import { quantiles } from "#support/forecasts";

const scores = () =>
  score([1, 2].flatMap((day) => quantiles({ day })).concat(quantiles({ model: "B", day: 1 })), {
    metrics: ["wis", "bias", "interval_coverage_50"],
  });
const imputed = (table) =>
  impute_missing_scores(table, { strategy: "worst" })
    .objects()
    .filter((row) => row.imputed);

test("at worst, a missing forecast covers nothing and has no bias", () => {
  expect(imputed(scores())).toMatchObject([{ model: "B", day: 2, wis: 5, interval_coverage_50: 0, bias: Number.NaN }]);
});

test("coverage and bias are imputed alike under other names", () => {
  const renamed = scores().rename({ interval_coverage_50: "covered", bias: "lean" });
  expect(imputed(renamed)).toMatchObject([{ covered: 0, lean: Number.NaN }]);
});
