import { example_data } from "@forescore/frames";
import { csvChunks, load_covid_example, writeFrame } from "@forescore/frames/files";
import { ForescoreError, toFrame } from "@forescore/frames/tables";
import type { Action } from "../action.js";
import { writeChunks } from "../terminal.js";

type ExampleName = Parameters<typeof example_data>[0];

const SIMULATED = "These forecasts and observations are simulated.";
const CREDIT =
  "These are real forecasts by the teams of the European COVID-19 Forecast Hub, and its observations, as prepared for " +
  "the R package scoringutils (EpiForecasts, MIT licence). Credit both when you use them.";

/** The library's advice on a failed download names an option and a function, which the command line does not have. */
function withCommandLineAdvice(error: unknown): never {
  if (!(error instanceof ForescoreError) || error.option !== "source") throw error;
  const [reason] = error.message.split(" Either name another");
  const advice =
    "Set the environment variable FORESCORE_EXAMPLE_SOURCE to a URL or a folder that holds the file, " +
    "or leave out --covid for simulated data.";
  throw new ForescoreError(error.code, `${reason} ${advice}`, { cause: error });
}

export const action: Action = async ([argument], { out, covid }, terminal) => {
  const name = argument as ExampleName;
  const frame = toFrame(covid ? await load_covid_example(name).catch(withCommandLineAdvice) : example_data(name));
  await (out === undefined ? writeChunks(terminal.stdout, csvChunks(frame)) : writeFrame(out, frame));
  terminal.stderr.write(`${covid ? CREDIT : SIMULATED}\n`);
  return 0;
};
