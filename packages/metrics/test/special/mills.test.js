import { readFileSync } from "node:fs";
import { normalMills } from "@forescore/metrics/special/mills";
import { studentLogGrowth, studentLogPeak, studentMills } from "@forescore/metrics/special/student";
import { expect, test } from "vitest";

const { normal, student } = JSON.parse(readFileSync(new URL("../fixtures/mills.json", import.meta.url), "utf8"));
const error = (actual, expected) => Math.abs(actual / expected - 1);

test("the normal Mills ratio matches mpmath", () => {
  for (const [x, mills] of normal) expect(error(normalMills(x), mills), `x ${x}`).toBeLessThan(1e-14);
});

test("Student's density and Mills ratio match mpmath", () => {
  for (const [df, x, logDensity, mills] of student) {
    const peak = studentLogPeak(df);
    const label = `df ${df}, x ${x}`;
    expect(error(peak - ((df + 1) / 2) * studentLogGrowth(0, x, df), logDensity), label).toBeLessThan(1e-14);
    expect(error(studentMills(x, df, peak), mills), label).toBeLessThan(2e-13);
  }
});
