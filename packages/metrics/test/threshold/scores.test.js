import { crps_cdf, rps_cdf } from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

test("thresholds count in any order, and an observation on one is at or below it", () => {
  expectClose(rps_cdf(2, [0.9, 0.2, 0.5], [4, 1, 2]), 0.04 + 0.25 + 0.01);
  expectClose(crps_cdf(2, [0.9, 0.2, 0.5], [4, 1, 2]), (0.04 + 0.25) / 2 + (0.25 + 0.01));
});

test("widths are measured after the chain", () => {
  expectClose(crps_cdf(5, [0.2, 0.5, 0.9], [1, 10, 100], { chain: Math.log10 }), (0.04 + 0.25) / 2 + (0.25 + 0.01) / 2);
  expect(() => crps_cdf(5, [0.2, 0.5], [0, 10], { chain: Math.log10 })).toThrow(/chain\(0\)/);
});

test("a value that is no probability costs only its forecast", () => {
  expect([
    ...rps_cdf(
      [0, 0],
      [
        [50, 90],
        [0.5, 1],
      ],
      [1, 2],
    ),
  ]).toEqual([Number.NaN, 0.25]);
});
