// What the lessons share: their forecasts, and ways to show tables and save figures.
import { as_forecast, example_data, ForescoreError } from "forescore";
import { load_covid_example, read_table, save_plot } from "forescore/node";

async function findData(path) {
  if (path) return [await read_table(path), `Using the forecasts in ${path}.`];
  try {
    return [await load_covid_example("quantile"), "Using the real forecasts of the European COVID-19 Forecast Hub."];
  } catch (error) {
    if (!(error instanceof ForescoreError)) throw error;
    return [example_data("quantile"), `Using simulated forecasts, as the real ones cannot be had. ${error.message}`];
  }
}

/** The quantile forecasts of the file that the command names, or else the real ones, or else simulated ones. */
export async function loadForecasts() {
  const [data, source] = await findData(process.argv[2]);
  console.log(source);
  const forecast = as_forecast(data);
  return { forecast, baseline: forecast.array("model").find((model) => /baseline/i.test(model)) };
}

export function show(title, table) {
  console.log(`\n## ${title}\n\n${table.toString(16)}`);
}

export async function save(plot, name) {
  const path = `output/course/${name}.svg`;
  await save_plot(plot, path);
  console.log(`\nFigure: ${path}`);
}

/** Seeded standard normal draws, by the method of Box and Muller. */
export function normals(count, seed) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return Array.from({ length: count }, () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()));
}
