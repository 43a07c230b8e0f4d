import { describe, expect, test } from "vitest";
import { byModel, printed, ROUTES, reported, withErrors } from "#support/routes";

/** Forecasts with the errors 1, 2, 4 and so on in these rounds, so that a mean shows which rounds it holds. */
const inRounds = (rounds) =>
  rounds.map((round_id, k) => ({ model: "A", round_id, predicted: 10 + 2 ** k, observed: 10 }));

describe.each(ROUTES)("from %s", (_, route) => {
  test.each([
    [["round8", "round9", "round10", "round11"], "round9", "round10"],
    [[8, 9, 10, 11], "9", "10"],
    [[20250104, 20250111, 20250118, 20250125], "2025-01-11", "2025-01-18"],
    [["2025-01-04", "2025-01-11", "2025-01-18", "2025-01-25"], "20250111", "20250118"],
  ])("the rounds %j are selected in the order of time", async (rounds, from, to) => {
    const command = await route(inRounds(rounds), { round: "round_id" });
    expect((await printed(command, "--from", from)).rows).toMatchObject([{ count: 3, ae_point: 14 / 3 }]);
    expect((await printed(command, "--from", from, "--to", to)).rows).toMatchObject([{ count: 2, ae_point: 3 }]);
  });

  test("a bound that cannot be ordered among the rounds is refused", async () => {
    const command = await route(inRounds(["round8", "round9"]), { round: "round_id" });
    const { rows, stderr } = await printed(command, "--from", "2025-01-11");
    expect([rows, stderr]).toEqual([[], expect.stringContaining("not known whether")]);
  });

  test("the models 1.1 and 1.10 are ranked, selected and taken as the baseline apart", async () => {
    const [command, ...paths] = await route(withErrors({ 1.1: [1], "1.10": [4] }));
    const { rows } = await printed(command, paths, "--baseline", "1.10");
    expect(byModel(rows, "ae_point_scaled_relative_skill")).toEqual({ 1.1: 0.25, "1.10": 1 });
    expect(byModel((await printed(command, paths, "--model", "1.10")).rows, "ae_point")).toEqual({ "1.10": 4 });
    expect((await reported(paths)).views[0].models).toEqual(["1.1", "1.10"]);
  });
});
