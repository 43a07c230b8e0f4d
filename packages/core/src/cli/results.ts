import { ForescoreError } from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import type { ScoringJob } from "../node/file-scorer.js";
import { type RunOptions, runHub } from "../node/score-hub.js";
import { asScores } from "../node/tables.js";
import { type ResultStream, type Results, streamOf } from "../results/results.js";
import { tableResults } from "../score/table-results.js";
import { NAMED_TRANSFORMS } from "../score/transform.js";
import { tuneEngine } from "./engine.js";
import type { Flags } from "./flags.js";
import { type Input, namedMetrics, openInputs, refuseFlags } from "./input.js";
import { describeTable } from "./plain-table.js";
import { progressLine } from "./print/progress.js";
import { openSaved } from "./saved.js";
import type { Terminal } from "./terminal.js";

async function scoreTable(table: ColumnTable, flags: Flags): Promise<Results> {
  const [described, joining] = await describeTable(table, flags);
  const { metrics, transform, coverage } = flags;
  const results = tableResults(described, { metrics, transform: transform && NAMED_TRANSFORMS[transform], coverage });
  return { ...results, problems: [...joining, ...results.problems] };
}

/** Runs over a hub's files with the options that the flags give, and shows how far it is. */
export async function withProgress<T>(
  flags: Flags,
  terminal: Terminal,
  run: (options: RunOptions & ScoringJob) => Promise<T>,
): Promise<T> {
  const { metrics, transform, coverage, threads, cache, shard } = flags;
  tuneEngine();
  const progress = progressLine(terminal, "Scored");
  try {
    return await run({
      metrics,
      transform,
      coverage,
      threads,
      cache,
      shard,
      on_progress: ({ done, total }) => progress.show(done, total),
    });
  } finally {
    progress.clear();
  }
}

export async function scoreInput(input: Input, flags: Flags, terminal: Terminal): Promise<Results> {
  if (input.kind === "saved")
    throw new ForescoreError("usage", `${input.path} holds saved scores. Give it to forescore summarise.`);
  if (input.kind === "table") {
    refuseFlags(flags, ["cache", "shard"], "a plain table, which is one file");
    return scoreTable(input.table, flags);
  }
  return withProgress(flags, terminal, (options) => runHub(input.hub, options));
}

function holdsScores(input: Input, flags: Flags): boolean {
  if (input.kind !== "table") return input.kind === "saved";
  return (
    (flags.predicted ?? flags.parameters) === undefined && asScores(input.table, namedMetrics(flags)) !== undefined
  );
}

/** The scores of one input of forecasts, or those that the inputs have saved. */
export async function openResults(paths: readonly string[], flags: Flags, terminal: Terminal): Promise<ResultStream> {
  const inputs = await openInputs(paths, flags, terminal, paths.length > 1);
  if (inputs.every((input) => holdsScores(input, flags))) return openSaved(inputs, flags);
  if (inputs.length > 1)
    throw new ForescoreError("usage", "Give one file or hub of forecasts, or any number of saved scores.");
  return streamOf(await scoreInput(inputs[0], flags, terminal));
}
