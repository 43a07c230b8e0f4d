// EFI's models give ensembles or named distributions for the same cases. Their scores are of the same metrics, so they rank together.

import type { OutputKey } from "@forescore/frames/forecasts";
import {
  combineTables,
  countDistinct,
  notesOf,
  scoresTable,
  scoreUnit,
  stackFrames,
  toFrame,
} from "@forescore/frames/tables";
import { keepMetrics } from "../summarise/score-table.js";
import type { OutputScores, Results } from "./results.js";

export interface PooledScores extends OutputScores {
  /** Where two output types were pooled: the one in which a model mostly forecasts. */
  readonly outputOf?: (model: unknown) => OutputKey;
}

/** The two as one table with the metrics that both have; undefined if they have none, or a model gives a forecast in both ways. */
function pool(samples: OutputScores, distributions: OutputScores): PooledScores | undefined {
  const shared = samples.scores.metrics.filter((name) => distributions.scores.metrics.includes(name));
  const parts = [samples, distributions].map(({ scores }) => {
    const own = keepMetrics({ frame: toFrame(scores), schema: notesOf(scores).schema }, shared);
    return { frame: toFrame(own), schema: notesOf(own).schema };
  });
  const { frame, schema } = combineTables(parts);
  if (shared.length === 0 || countDistinct(frame, scoreUnit(frame, schema)) < frame.length) return undefined;
  const balance = new Map<unknown, number>();
  for (const [k, part] of parts.entries())
    for (const model of part.frame.column("model_id"))
      balance.set(model, (balance.get(model) ?? 0) + (k === 0 ? 1 : -1));
  return {
    output: "distribution",
    scores: scoresTable(frame, schema),
    coverage: samples.coverage && distributions.coverage && stackFrames([samples.coverage, distributions.coverage]),
    details: samples.details && distributions.details && stackFrames([samples.details, distributions.details]),
    outputOf: (model) => ((balance.get(model) ?? 0) > 0 ? "sample" : "distribution"),
  };
}

/** The results' output types, with EFI's ensembles and distributions as one. Samples come first, and so are held back. */
export async function* withFamiliesPooled(results: Results): AsyncIterable<PooledScores> {
  let held: OutputScores | undefined;
  for await (const part of results.outputs()) {
    if (part.output === "sample" && part.scores.column("site_id") && part.scores.column("model_id")) {
      held = part;
      continue;
    }
    const pooled = held && part.output === "distribution" ? pool(held, part) : undefined;
    if (held && !pooled) yield held;
    yield pooled ?? part;
    held = undefined;
  }
  if (held) yield held;
}
