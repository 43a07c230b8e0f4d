import { afterEach, expect, test, vi } from "vitest";
import { forescore, scratch } from "#support/cli";
import { shared, sharedTest } from "#support/needs";
import { referenceRows } from "#support/reference";

afterEach(() => vi.unstubAllEnvs());

sharedTest("example --covid writes the real data with its credit, and they score as in scoringutils", async () => {
  vi.stubEnv("FORESCORE_EXAMPLE_SOURCE", shared("data/covid-example/rda"));
  const example = await forescore(["example", "quantile", "--covid"]);
  expect(example.status).toBe(0);
  expect(example.stderr).toMatch(/European COVID-19 Forecast Hub.*scoringutils \(EpiForecasts, MIT licence\)/);
  expect(example.stderr).not.toContain("simulated");
  const rows = JSON.parse((await forescore(["score", "-", "--format", "json"], example.stdout)).stdout);
  for (const { model, target_type, wis } of referenceRows("covid-example/quantile-summary.csv")) {
    expect(rows.find((row) => row.model === model && row.target_type === target_type).wis).toBeCloseTo(Number(wis), 6);
  }
});

test("example --covid gives no simulated data in place of real data that it cannot get", async () => {
  vi.stubEnv("FORESCORE_EXAMPLE_SOURCE", scratch()());
  const { status, stdout, stderr } = await forescore(["example", "point", "--covid"]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/example_point\.rda\. There is no such file\. Set the environment .* leave out --covid/);
});
