import { pairwise_comparison } from "@forescore/core";
import { expect, test } from "vitest";
import { errorOf, quiet, twelveRounds } from "#support/forecasts";

const padded = (k) => String(k).padStart(2, "0");
const pValue = (dateOf) =>
  pairwise_comparison(twelveRounds(dateOf), { test: "diebold_mariano", horizon: 2, ...quiet }).get("pval", 1);

test("dates are put in order of time, or refused", () => {
  const ordered = [(k) => `2024-01-${padded(k)}`, (k) => `2024-W${padded(k)}`, (k) => `round${padded(k)}`, String];
  expect(ordered.map(pValue)).toEqual(ordered.map(() => pValue((k) => k)));
  const withDayNumber = (k) => (k === 6 ? 45297 : `2024-01-${padded(k)}`);
  for (const dateOf of [withDayNumber, (k) => `2024-W${k}`, (k) => `${padded(k)}/01/2024`, (k) => `${k} Jan 2024`])
    expect(errorOf(() => pValue(dateOf)).code).toBe("invalid_time");
});
