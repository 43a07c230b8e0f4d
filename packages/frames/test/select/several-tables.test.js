import { lastRounds, matchRows, readRowFilter, reviewSelection, toFrame } from "@forescore/frames/tables";
import { expect, test } from "vitest";

const FILES = [
  [
    { location: "01", horizon: 0, round: "2025-01-04" },
    { location: "US", horizon: 1, round: "2025-01-04" },
  ],
  [{ location: "02", round: "2025-01-18" }],
  [{ location: "US", horizon: 1, round: "2025-01-25" }],
].map(toFrame);

/** Filters and findings are cloned, as they are between threads. */
function matchFiles(options, rounds) {
  const filter = structuredClone(readRowFilter(options));
  const matched = FILES.map((frame) => structuredClone(matchRows(frame, filter, { round: "round" }, rounds)));
  const findings = matched.map((own) => own.findings);
  return { rows: matched.map(({ rows }) => [...rows]), findings, review: () => reviewSelection(filter, findings) };
}

test("a value or an exclusion need only be in one of the tables", () => {
  const { rows, review } = matchFiles({ where: { location: ["01", "02", "US"] }, exclude: [{ horizon: 0 }] });
  expect(rows).toEqual([[1], [0], [0]]);
  expect(review()).toEqual([]);
  expect(matchFiles({ where: { location: ["01", "03"] } }).review).toThrow('location "03"');
});

test("a column that one table lacks is missing there, and one that all lack is an error", () => {
  expect(matchFiles({ where: { horizon: { from: 0 } } }).rows).toEqual([[0, 1], [], [0]]);
  expect(matchFiles({ where: { horizon: { not: 0 } } }).rows).toEqual([[1], [0], [0]]);
  expect(matchFiles({ where: { lead: { not: 0 } } }).review).toThrow('column "lead"');
});

test("the last rounds are those of all the tables, and of a calendar", () => {
  const options = { where: { location: { not: "US" } }, last: 2 };
  const { findings } = matchFiles(options);
  expect(lastRounds(2, findings)).toEqual(["2025-01-04", "2025-01-18"]);
  const rounds = lastRounds(2, findings, ["2025-01-11", "2025-02-01"]);
  expect(rounds).toEqual(["2025-01-11", "2025-01-18"]);
  expect(matchFiles(options, rounds).rows).toEqual([[], [0], []]);
});
