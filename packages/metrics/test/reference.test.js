import { readFileSync } from "node:fs";
import * as metrics from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

// Values from R's scoringRules 1.1.3 on random inputs; the fair CRPS is from its definition.
const cases = JSON.parse(readFileSync(new URL("fixtures/samples.json", import.meta.url), "utf8"));

const RULES = { ...metrics };

test.each([
  ["crps_sample", 12],
  ["logs_sample", 8],
  ["dss_sample", 8],
  ["es_sample", 6],
  ["vs_sample", 12],
])("%s matches scoringRules", (rule, count) => {
  const own = cases.filter((entry) => entry.rule === rule && entry.options.method !== "kde");
  expect(own).toHaveLength(count);
  for (const [i, { observed, predicted, options, expected }] of own.entries()) {
    expectClose(RULES[rule](observed, predicted, options), expected, `case ${i}`);
    expectClose(RULES[rule]([observed, observed], [predicted, predicted], options)[1], expected, `case ${i} of two`);
  }
});
