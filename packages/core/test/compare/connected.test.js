import { add_relative_skill, get_skill_intervals, pairwise_comparison, score } from "@forescore/core";
import { describe, expect, test } from "vitest";
import { quiet } from "#support/forecasts";
import { byModel, codesOf, messageOf, near, printed, ROUTES, reported, withErrors } from "#support/routes";

const SCALED = "ae_point_scaled_relative_skill";
const WEEKS = withErrors({ A: [1], B: [2], C: [null, 9], D: [null, 900] });
const TEAMS = [...withErrors({ A: [1], B: [2] }, { team: "x" }), ...withErrors({ C: [9], D: [900] }, { team: "y" })];
const WITH_BASELINE = near({ A: 1, B: 2, C: null, D: null });

describe.each([
  ["reference_date", WEEKS],
  ["team", TEAMS],
])("models that %s parts", (column, rows) => {
  test("have a scaled skill only in the baseline's group", () => {
    for (const compare of [add_relative_skill, pairwise_comparison]) {
      const result = compare(score(rows), { baseline: "A", ...quiet });
      expect(byModel(result, SCALED)).toEqual(WITH_BASELINE);
      expect(codesOf(result)).toEqual(["disconnected_models"]);
      expect(messageOf(result, "disconnected_models")).toMatch(RegExp(`1 has "A".*"B"; .*2 has "C".*"D".*"${column}"`));
    }
  });

  test.each(ROUTES)("are ranked group by group from %s", async (_, route) => {
    const [command, ...paths] = await route(rows);
    const board = await printed(command, paths, "--baseline", "A", "--strict");
    expect(board).toMatchObject({ status: 1, codes: ["disconnected_models"] });
    expect(Object.entries(byModel(board.rows, "connected_group")).join(" ")).toBe("A,1 B,1 C,2 D,2");
    expect(byModel(board.rows, SCALED)).toEqual(WITH_BASELINE);
    expect(byModel((await printed("compare", paths, "--baseline", "A")).rows, SCALED)).toEqual(WITH_BASELINE);
    const [view] = (await reported(paths, "--baseline", "A")).views;
    expect(view).toMatchObject({ models: ["A", "B", "C", "D"], board: { [SCALED]: "1,2,," } });
    expect(view.notes.map(({ code }) => code)).toContain("disconnected_models");
  });
});

test("without the column that parts them, as advised, all models are compared", () => {
  const scores = score(TEAMS).select("model", "reference_date", "ae_point");
  const skill = add_relative_skill(scores, { baseline: "A", on_problem: "throw" });
  expect(byModel(skill, SCALED)).toEqual(near({ A: 1, B: 2, C: 9, D: 900 }));
});

test("a model outside the baseline's group gets no interval", () => {
  const weeks = (error) => Array.from({ length: 12 }, (_, k) => error + ((k * error) % 7) + (k % 5));
  const rows = [
    ...withErrors({ A: weeks(1), B: weeks(2) }, { team: "x" }),
    ...withErrors({ C: weeks(9), D: weeks(900) }, { team: "y" }),
  ];
  const intervals = get_skill_intervals(score(rows), { baseline: "A", ...quiet });
  for (const end of ["lower", "upper"])
    expect(byModel(intervals, end)).toEqual({ A: 1, B: expect.any(Number), C: null, D: null });
});

test("a model that shares cases with both groups joins them", () => {
  const skill = add_relative_skill(score([...WEEKS, ...withErrors({ E: [4, 90] })]), { baseline: "A", ...quiet });
  expect(codesOf(skill)).not.toContain("disconnected_models");
  // C's ratios are 1, 1/100 and 1/10, and A's are 1, 1/2 and 1/4.
  expect(byModel(skill, SCALED).C).toEqual(near(0.1 / 0.5));
});
