// Draws the figures of docs/ensembles.md from the real COVID-19 example: node scripts/ensemble-figures.js [folder]
import { join } from "node:path";
import { ensemble_forecasts, get_model_importance, score, summarise_scores } from "forescore";
import { load_covid_example, save_plot } from "forescore/node";
import { plot_model_importance, plot_wis } from "forescore/plot";

const [folder = "docs/ensembles"] = process.argv.slice(2);
const all = await load_covid_example("quantile");
const members = all.filter(
  (d) => d.target_type === "Deaths" && d.location !== "FR" && d.model !== null && d.model !== "EuroCOVIDhub-ensemble",
);
const ensembles = ["median", "mean", "linear_pool"].map((method) =>
  ensemble_forecasts(members, { method, name: method }),
);

const figures = {
  wis: plot_wis(summarise_scores(score(members.concat(...ensembles)))),
  importance: plot_model_importance(get_model_importance(members, { by: "location" })),
};
for (const [name, figure] of Object.entries(figures)) await save_plot(figure, join(folder, `${name}.svg`));
