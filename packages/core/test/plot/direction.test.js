import { add_relative_skill, summarise_scores } from "@forescore/core";
import { plot_heatmap, plot_score_table } from "@forescore/core/plot/index";
import { describe, expect, test } from "vitest";
import { quiet } from "#support/forecasts";
import { fileOf, printed, reported } from "#support/routes";

const SKILL = "log_score_relative_skill";
const textsOf = (svg) => [...svg.querySelectorAll("text")].map((node) => node.textContent);

/** How much more red than blue the tile with this label is. */
function redness(svg, label) {
  const cells = svg.querySelector('[aria-label="cell"]');
  const index = textsOf(cells.parentNode.querySelector('[aria-label="text"]')).findIndex(
    (text) => Number(text) === label,
  );
  const [red, , blue] = cells.children[index].getAttribute("fill").match(/\d+/g).map(Number);
  return red - blue;
}

describe.each([
  ["negative", { worse: -1, zbetter: -4 }, { worse: 0.5, better: 2 }],
  ["positive", { worse: 4, zbetter: 1 }, { worse: 2, better: 0.5 }],
])("with %s scores", (_, values, skills) => {
  const rows = Object.entries(values).map(([model, log_score]) => ({ model, location: "x", log_score }));
  const summary = () => summarise_scores(add_relative_skill(rows, quiet), { by: ["model", "location"], ...quiet });

  test.each([
    ["a heatmap", () => plot_heatmap(summary(), { metric: SKILL })],
    ["a heatmap of plain rows", () => plot_heatmap(summary().objects(), { metric: SKILL })],
    ["a score table", () => plot_score_table(summary(), { metrics: SKILL })],
  ])("%s has the better model's skill in blue and the worse one's in red", (_, draw) => {
    expect(redness(draw(), skills.better)).toBeLessThan(0);
    expect(redness(draw(), skills.worse)).toBeGreaterThan(0);
  });

  test("the leaderboard and the report have the better model first", async () => {
    expect((await printed("summarise", fileOf(rows))).rows.map(({ model }) => model)).toEqual(["zbetter", "worse"]);
    expect((await reported(fileOf(rows))).views[0].models).toEqual(["zbetter", "worse"]);
  });

  test("a score table has the better model first", () => {
    for (const metrics of [undefined, SKILL, "log_score"]) {
      const models = textsOf(plot_score_table(summary(), { metrics })).filter((text) => text in values);
      expect(models).toEqual(["zbetter", "worse"]);
    }
  });
});
