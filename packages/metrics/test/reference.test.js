import { readFileSync } from "node:fs";
import * as metrics from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

// Values from R's scoringRules 1.1.3 on random inputs; the fair CRPS is from its definition.
const cases = JSON.parse(readFileSync(new URL("fixtures/samples.json", import.meta.url), "utf8"));

const RULES = { ...metrics };

test("every reference case is present", () => {
  expect(cases).toHaveLength(89);
});

test.each(cases.map((entry, i) => [entry.rule, i, entry]))("%s matches scoringRules in case %i", (rule, _, entry) => {
  const { observed, predicted, options, expected } = entry;
  expectClose(RULES[rule](observed, predicted, options), expected, "alone");
  expectClose(RULES[rule]([observed, observed], [predicted, predicted], options)[1], expected, "second of two");
});
