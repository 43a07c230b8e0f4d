// The view that scores the user's files. Every change of a file or an option starts a new job.

import { byId } from "../elements.js";
import type { Job, Outcome } from "../job.js";
import type { Controls } from "./control.js";
import { fileBox, takeDrops } from "./file-box.js";
import { addOptionControls } from "./options.js";
import { clearOutcome, showOutcome } from "./outcome.js";

/** The options that are set, or the fault of the first whose text cannot be understood. */
function readControls(controls: Controls): Pick<Job, "options"> & Pick<Outcome, "error"> {
  const options: Record<string, unknown> = {};
  for (const [option, control] of controls) {
    try {
      const value = control.value();
      if (value !== undefined) options[option] = value;
    } catch (error) {
      const advice = (error as Error).message.replace(", and put > and < in quotes", "");
      return { options, error: { message: `The option "${option}" cannot be understood. ${advice}`, option } };
    }
  }
  return { options };
}

/** Gives a function that stops the job in hand, and starts another if it is given one. */
function jobRunner(): (job: Job | undefined, onOutcome: (outcome: Outcome) => void) => void {
  const script = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));
  let current: Worker | undefined;
  return (job, onOutcome) => {
    current?.terminate();
    const worker = job && new Worker(script);
    current = worker;
    if (!worker) return;
    const finish = (outcome: Outcome): void => {
      worker.terminate();
      if (worker === current) onOutcome(outcome);
    };
    worker.addEventListener("message", ({ data }: MessageEvent<Outcome>) => finish(data));
    worker.addEventListener("error", () => {
      const message = "Scoring could not run in this browser. Update the browser, or use the command line.";
      finish({ warnings: [], error: { message } });
    });
    worker.postMessage(job);
  };
}

export function startScoring(): void {
  const forecasts = fileBox({
    id: "forecasts",
    label: "Forecasts",
    hint: "One file or several, long or wide: CSV, JSON, parquet, Arrow, Excel or R.",
    multiple: true,
  });
  const truth = fileBox({
    id: "option-truth",
    label: "Truth",
    hint: "The observations, unless the forecasts have a column of them.",
    multiple: true,
  });
  byId("files").append(forecasts.node, truth.node);
  const controls: Controls = new Map([["truth", truth], ...addOptionControls()]);
  const runJob = jobRunner();

  function update(): void {
    const files = forecasts.files();
    const subject = files.map(({ name }) => name).join(", ") || "the simulated example";
    const { options, error } = readControls(controls);
    const folded = [...controls].filter(([name, { node }]) => name in options && node.closest("details"));
    byId("options-set").textContent =
      folded.length > 0 ? ` (set: ${folded.map(([, { label }]) => label).join(", ")})` : "";
    const waits = files.length === 0 && truth.files().length > 0;
    const show = (outcome: Outcome): void => showOutcome(outcome, subject, controls);
    runJob(error || waits ? undefined : { forecasts: files, options }, show);
    if (error) show({ error, warnings: [] });
    else clearOutcome(waits ? "Now give the file of forecasts." : `Scoring ${subject}…`);
  }

  byId("inputs").addEventListener("change", update);
  byId("start-again").addEventListener("click", () => {
    for (const control of [forecasts, ...controls.values()]) control.clear();
    update();
  });
  // A file that misses both boxes would otherwise be opened by the browser, in place of this page.
  takeDrops(document.documentElement, (files) => {
    location.hash = "score";
    forecasts.take(files);
  });
  update();
}
