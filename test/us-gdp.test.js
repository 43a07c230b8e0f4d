import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { shared, sharedTest } from "#support/needs";

const SCRIPT = fileURLToPath(new URL("../examples/us-gdp.js", import.meta.url));

// Jordan, Krüger and Lerch (2019), sections 4.2 and 5. Each margin is about three standard errors of the difference
// between two runs. The kernel's log score is widest in the first quarter, where few draws lie near the observation.
const PAPER = [
  ["2014Q1", [3.457, 3.468, 4.01, 3.97], [0.03, 0.07, 0.05, 0.2]],
  ["2014Q2", [1.358, 1.362, 2.29, 2.28], [0.03, 0.05, 0.03, 0.08]],
  ["2014Q3", [1.7, 1.69, 2.52, 2.54], [0.03, 0.05, 0.03, 0.08]],
  ["2014Q4", [0.724, 0.729, 1.96, 1.98], [0.03, 0.03, 0.03, 0.08]],
  ["Energy score", [4.13], [0.05]],
  ["Variogram score", [7.05], [0.12]],
];

sharedTest(
  "the GDP example meets the paper's scores within Monte Carlo error",
  () => {
    const lines = execFileSync(process.execPath, [SCRIPT, shared("data/case-studies/us-gdp.csv")], {
      encoding: "utf8",
    }).split("\n");
    for (const [label, published, margins] of PAPER) {
      const scores = lines.find((line) => line.startsWith(label)).match(/[\d.]+(?= \()/g);
      expect(scores).toHaveLength(published.length);
      for (const [i, score] of scores.entries())
        expect(Math.abs(Number(score) - published[i]), `${label}, column ${i}`).toBeLessThan(margins[i]);
    }
  },
  60_000,
);
