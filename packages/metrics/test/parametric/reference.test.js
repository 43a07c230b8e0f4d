import { readdirSync, readFileSync } from "node:fs";
import * as metrics from "@forescore/metrics";
import { allFamilies } from "@forescore/metrics/parametric/registry";
import { describe, expect, test } from "vitest";
import { expectClose } from "#support/close";

// Values from the definitions alone, by quadrature or summation with mpmath at 30 digits or more.
const folder = new URL("../fixtures/", import.meta.url);
const files = readdirSync(folder).filter((name) => /^(parametric|hard-).*\.json$/.test(name));
const revive = (_, value) => (/^-?Infinity$/.test(value) && typeof value === "string" ? Number(value) : value);
const read = (name) => JSON.parse(readFileSync(new URL(name, folder), "utf8"), revive);

const RULES = { ...metrics };

describe.each(files)("%s", (file) => {
  const cases = read(file);
  test.each([...new Set(cases.map(({ family }) => family))])("%s matches", (family) => {
    for (const entry of cases.filter((own) => own.family === family)) {
      const { y, params } = entry;
      for (const score of ["crps", "logs", "dss"].filter((name) => name in entry)) {
        const label = `${score}_${family}(${y}, ${JSON.stringify(params)})`;
        const actual = RULES[`${score}_${family}`](y, params);
        expectClose(actual, entry[score], label);
        expect(RULES[score](y, family, params), label).toBe(actual);
        // A tiny CRPS must be right in its own digits, which the absolute tolerance near zero would not see.
        if (score === "crps" && entry.crps > 1e-20) expectClose(actual / entry.crps, 1, `${label}, as a ratio`);
      }
    }
  });
});

test("every family has reference values", () => {
  const covered = new Set(read("parametric.json").map(({ family }) => family));
  expect(new Set(allFamilies().map(({ names }) => names[0]))).toEqual(covered);
});
