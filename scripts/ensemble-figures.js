// Draws the figures of docs/ensembles.md from the real COVID-19 example: node scripts/ensemble-figures.js [folder]
import { join } from "node:path";
import { ensemble_forecasts, get_model_importance, get_skill_intervals, score } from "forescore";
import { load_covid_example, save_plot } from "forescore/node";
import { plot_leaderboard, plot_model_importance } from "forescore/plot";

const [folder = "docs/ensembles"] = process.argv.slice(2);
const all = await load_covid_example("quantile");
const members = all.filter(
  (d) => d.target_type === "Deaths" && d.model !== null && d.model !== "EuroCOVIDhub-ensemble",
);
const ensembles = ["median", "mean", "linear_pool"].map((method) =>
  ensemble_forecasts(members, { method, name: method }),
);
const scores = score(members.concat(...ensembles));

const figures = {
  skill: plot_leaderboard(get_skill_intervals(scores, { baseline: "EuroCOVIDhub-baseline" })),
  importance: plot_model_importance(get_model_importance(members, { by: "horizon" })),
};
for (const [name, figure] of Object.entries(figures)) await save_plot(figure, join(folder, `${name}.svg`));
