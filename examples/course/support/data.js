// The forecasts that the lessons work on: simulated ones, or the real ones if the command has --covid.
import { example_data } from "forescore";
import { load_covid_example } from "forescore/node";

const SIMULATED = {
  load: () => example_data("quantile"),
  import: { name: "example_data", from: "forescore" },
  statement: 'const data = example_data("quantile");',
  note: "The forecasts on this page are simulated. The epidemic, the places and the models are all invented.",
};

const REAL = {
  load: () => load_covid_example("quantile"),
  import: { name: "load_covid_example", from: "forescore/node" },
  statement: 'const data = await load_covid_example("quantile");',
  note:
    "The forecasts on this page are real. They were made by the teams of the European COVID-19 Forecast Hub, and " +
    "prepared for the R package scoringutils (EpiForecasts, MIT licence).",
};

export const isReal = process.argv.includes("--covid");

/** How the data are loaded, with the code and the note that a page shows for that. */
export const origin = isReal ? REAL : SIMULATED;

export const data = await origin.load();
