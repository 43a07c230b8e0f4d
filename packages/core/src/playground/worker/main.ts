// Does one job, off the page's thread. The page starts a worker for each job, and stops one whose job is out of date.

import { example_data } from "@forescore/frames";
import { csvChunks } from "@forescore/frames/files";
import { ForescoreError, toFrame } from "@forescore/frames/tables";
import type { CallOptions } from "../../cli/action.js";
import { reportHtml } from "../../report/html.js";
import { summariseForReport } from "../../report/summarise.js";
import { notesOfRun } from "../../run/notes.js";
import { checkRanking } from "../../run/rank.js";
import { resultsOf } from "../../run/route.js";
import { openPaths } from "../../run/several-files.js";
import type { Job, Outcome } from "../job.js";
import { store } from "./disk.js";

/** The route advises the options "sheet" and "object" only to a caller that has a standard input. */
async function* emptyInput(): AsyncIterable<Uint8Array> {}

function exampleJob({ options }: Job): Job {
  const file = new File([...csvChunks(toFrame(example_data("quantile")))], "example.csv");
  return { forecasts: [file], options: { title: "Simulated example forecasts", baseline: "baseline", ...options } };
}

/** A value with each File in it stored, and replaced by its path. */
async function withPaths(value: unknown): Promise<unknown> {
  if (value instanceof File) return store(value).catch((cause) => Promise.reject(unreadable(value, cause)));
  if (!Array.isArray(value)) return value;
  const entries = [];
  for (const entry of value) entries.push(await withPaths(entry));
  return entries;
}

function unreadable({ name }: File, cause: unknown): ForescoreError {
  const message = "This cannot be read. It is a folder, is too large, or has changed. Choose the file again.";
  return new ForescoreError("file_error", message, { file: name, cause });
}

async function report(job: Job, warn: (message: string) => void): Promise<Pick<Outcome, "html" | "notes">> {
  const paths = (await withPaths(job.forecasts)) as string[];
  const given: Record<string, unknown> = { warn };
  for (const [name, value] of Object.entries(job.options)) given[name] = await withPaths(value);
  const options = given as unknown as CallOptions;
  const [metric, ...others] = [options.metric ?? []].flat();
  if (others.length > 0)
    throw new ForescoreError("usage", 'A report ranks by one metric. Name only one in the option "metric".');

  const scoring = { ...options, details: true };
  const inputs = await openPaths(paths, scoring, emptyInput());
  checkRanking(inputs[0], scoring);
  const results = await resultsOf(inputs, scoring);
  const title = options.title ?? (paths.length === 1 ? `Forecast evaluation: ${paths[0]}` : undefined);
  const { data, outputs } = await summariseForReport(results, { ...options, metric, title });
  return { html: outputs.length > 0 ? reportHtml(data) : undefined, notes: notesOfRun(results, outputs) };
}

async function outcomeOf(job: Job): Promise<Outcome> {
  const warnings = new Set<string>();
  try {
    const done = await report(job.forecasts.length > 0 ? job : exampleJob(job), (message) => warnings.add(message));
    return { ...done, warnings: [...warnings] };
  } catch (error) {
    const fault =
      error instanceof ForescoreError
        ? { message: error.message, option: error.option }
        : { message: `Scoring stopped: ${error}. If the files are large, use the command line.` };
    return { error: fault, warnings: [...warnings] };
  }
}

addEventListener("message", async ({ data }: MessageEvent<Job>) => postMessage(await outcomeOf(data)));
