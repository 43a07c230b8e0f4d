import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { shared, sharedTest } from "#support/needs";

sharedTest("the Innsbruck example gives the scores of Jordan, Krüger and Lerch (2019)", () => {
  const script = fileURLToPath(new URL("../../../../examples/innsbruck-rain.js", import.meta.url));
  const printed = execFileSync(process.execPath, [script, shared("data/case-studies/rain-innsbruck.csv")], {
    encoding: "utf8",
  });
  expect(printed).toContain("1775 training days and 3153 test days");
  expect(printed).toMatch(/logistic +0\.87515 +0\.875 /);
  expect(printed).toMatch(/normal +0\.87597 +0\.876 +-0\.8049 +0\.7955 +0\.7042 +0\.1752/);
  expect(printed).toMatch(/Student t +0\.87509 +0\.875 /);
  expect(printed).toMatch(/ensemble +1\.32103 +1\.321/);
  expect(printed).not.toContain("no clear minimum");
});
