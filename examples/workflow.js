// From a table of forecasts to a ranking of models.
//
//   node examples/workflow.js [forecasts.csv] [baseline model]
//
// With no file, it uses the simulated example.
import {
  add_relative_skill,
  as_forecast,
  example_data,
  ForescoreError,
  filter_scores,
  get_forecast_counts,
  get_problems,
  pairwise_comparison,
  score,
  summarise_scores,
  transform_forecasts,
} from "forescore";
import { read_table } from "forescore/node";

const ROWS = 30;
const show = (title, table) => console.log(`\n## ${title}\n\n${table.toString(ROWS)}`);

async function workflow(path, baseline) {
  console.log(path ? `Using the forecasts in ${path}.` : "No file given: using simulated forecasts.");
  const data = path ? await read_table(path) : example_data("quantile");

  const forecast = as_forecast(data, { on_problem: "ignore" });
  console.log(`\n## Validate\n\n${forecast.toString(3)}`);

  // Targets of different sizes, such as cases and deaths, are ranked apart.
  const present = (names) => names.filter((name) => forecast.unit.includes(name));
  const [model] = present(["model", "model_id"]);
  const target = present(["target", "target_type", "variable"]);
  const by = model ? [model, ...target] : target;
  show("Count the forecasts", get_forecast_counts(forecast, { by }));

  const scores = score(forecast, { on_problem: "ignore" });
  const problems = get_problems(scores);
  if (problems.numRows() > 0) show("Problems", problems.groupby("problem").count());
  const metrics = scores.metrics.slice(0, 4);
  show("Mean scores", summarise_scores(scores, { by, metrics, digits: 4 }));
  if (!model) return console.log('\nThere is no column "model", so there is nothing to rank.');

  // A mean flatters a model that skipped the hard cases. Both of the next two tables allow for that.
  show("Mean scores on shared cases", summarise_scores(filter_scores(scores), { by, metrics, digits: 4 }));

  const rank = (table) => {
    const skilled = add_relative_skill(table, { by: target, baseline });
    const skill = skilled.metrics.at(-1);
    return summarise_scores(skilled, { by, metrics: skill, digits: 3 }).orderby(...target, skill);
  };
  show("Relative skill (lower is better)", rank(scores));

  if (["quantile", "sample", "point"].includes(forecast.type)) {
    const logs = transform_forecasts(forecast, { offset: 1, append: false, on_problem: "ignore" });
    show("Relative skill on log(x + 1), where errors are relative", rank(score(logs)));
  }

  const pairs = pairwise_comparison(scores, { by: target });
  show("Each pair of models", pairs.select(...by, "compare_against", "mean_scores_ratio", "adj_pval"));
}

const [path, baseline = path ? undefined : "baseline"] = process.argv.slice(2);
try {
  await workflow(path, baseline);
} catch (error) {
  if (!(error instanceof ForescoreError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
