import { readFileSync } from "node:fs";
import { logGamma, logGammaRatio } from "@forescore/metrics/special/gamma";
import { betaLower, betaUpper, logBetaDensity } from "@forescore/metrics/special/incomplete-beta";
import { gammaLower, gammaUpper, logGammaDensity } from "@forescore/metrics/special/incomplete-gamma";
import { expect, test } from "vitest";

// From mpmath at 60 digits: its own functions, a series, or at large shapes quadrature of the density.
// The points lie on both sides of each switch of method.
const values = JSON.parse(readFileSync(new URL("../fixtures/special-gamma.json", import.meta.url), "utf8"));

function expectNear(actual, expected, tolerance, label) {
  expect(Math.abs(actual - expected), String(label)).toBeLessThanOrEqual(tolerance);
}

/** A tail is the exponential of a rounded number, so its relative error grows with its logarithm. */
const expectTail = (actual, p, label) => expectNear(actual, p, p * (3e-14 - 1e-15 * Math.log(p)), label);
const expectLog = (actual, log, label) => expectNear(actual, log, 2e-14 * Math.max(1, Math.abs(log)), label);

test.each(Object.entries({ logGamma, logGammaRatio }))("%s matches mpmath", (name, f) => {
  for (const row of values[name]) expectNear(f(...row.slice(0, -1)), row.at(-1), 1e-14 * Math.abs(row.at(-1)), row);
});

test("both gamma tails and the density match mpmath", () => {
  for (const [a, x, lower, upper, log] of values.gamma) {
    expectTail(gammaLower(a, x), lower, [a, x]);
    expectTail(gammaUpper(a, x), upper, [a, x]);
    expectLog(logGammaDensity(a, x), log, [a, x]);
  }
});

test("both beta tails and the density match mpmath, from either end", () => {
  for (const [a, b, x, lower, upper, log] of values.beta) {
    for (const p of [betaLower(a, b, x), betaUpper(b, a, 1 - x, x)]) expectTail(p, lower, [a, b, x]);
    for (const p of [betaUpper(a, b, x), betaLower(b, a, 1 - x, x)]) expectTail(p, upper, [a, b, x]);
    for (const d of [logBetaDensity(a, b, x), logBetaDensity(b, a, 1 - x, x)]) expectLog(d, log, [a, b, x]);
  }
});

test("the ends of the ranges are exact", () => {
  expect([0, 1, 2, Infinity, -1].map(logGamma)).toEqual([Infinity, 0, 0, Infinity, NaN]);
  expect([-1, 0, 1e308, Infinity, NaN].map((x) => gammaLower(3, x))).toEqual([0, 0, 1, 1, NaN]);
  expect([-1, 0, 1, 2, NaN].map((x) => betaUpper(3, 0.5, x))).toEqual([1, 1, 0, 0, NaN]);
  expect([0.5, 2].map((a) => logGammaDensity(a, 0))).toEqual([Infinity, -Infinity]);
  expect([0.5, 1, 2].map((b) => logBetaDensity(3, b, 1))).toEqual([Infinity, Math.log(3), -Infinity]);
});
