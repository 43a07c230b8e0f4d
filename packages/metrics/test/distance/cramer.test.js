import { readFileSync } from "node:fs";
import {
  cramerOfDraws,
  cramerOfSplines,
  distributionFromQuantiles,
  EXACT_TIE,
  panelled,
} from "@forescore/metrics/kernels";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const { levels, cases } = JSON.parse(readFileSync(new URL("../quantile/distribution.json", import.meta.url), "utf8"));

test.each([1, 2 ** 900, 2 ** -900])(
  "distances of quantiles are R's integrals of distfromq's cdfs, on a scale of %d",
  (scale) => {
    const splines = cases.map(({ values }) =>
      panelled(
        distributionFromQuantiles(
          Float64Array.from(levels),
          Float64Array.from(values, (value) => value * scale),
          EXACT_TIE,
        ),
      ),
    );
    for (const [i, { name, distances }] of cases.entries())
      for (const [j, distance] of distances.entries())
        expectClose(cramerOfSplines(splines[i], splines[j]) / scale, distance, `${name} against ${cases[j].name}`);
  },
);

test("the distance of draws is E|X - Y| - E|X - X'| / 2 - E|Y - Y'| / 2", () => {
  const meanGap = (x, y) =>
    x.reduce((all, a) => y.reduce((own, b) => own + Math.abs(a - b), all), 0) / x.length / y.length;
  const sample = fc
    .array(fc.integer({ min: -9, max: 9 }), { minLength: 1 })
    .map((draws) => Float64Array.from(draws).sort());
  fc.assert(
    fc.property(sample, sample, (x, y) => {
      expectClose(cramerOfDraws(x, y), meanGap(x, y) - meanGap(x, x) / 2 - meanGap(y, y) / 2);
      expect(cramerOfDraws(x, x)).toBe(0);
    }),
  );
});
