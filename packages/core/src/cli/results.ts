import { ForescoreError } from "@forescore/frames/error";
import { pack } from "@forescore/frames/forecast/pack";
import type { OutputName } from "@forescore/frames/hub/output-names";
import type { Hub } from "@forescore/frames/node/hub/hub";
import { scoresTable } from "@forescore/frames/result/scores";
import { type Frame, stackFrames, toFrame } from "@forescore/frames/table/frame";
import { show, showList } from "@forescore/frames/wording";
import type { ColumnTable } from "arquero";
import { tallyCoverage } from "../calibration/tally.js";
import type { Results } from "../hub/merge.js";
import { loadFolder, splitTable } from "../node/saved-results.js";
import { asScores } from "../node/tables.js";
import { chooseMetrics } from "../score/choose-metrics.js";
import { scorePacked } from "../score/score-packed.js";
import { NAMED_TRANSFORMS, transformRows } from "../score/transform.js";
import type { Flags } from "./flags.js";
import { type Input, openInput, refuseFlags } from "./input.js";
import { describeTable, selectRows } from "./plain-table.js";
import { progressLine } from "./print/progress.js";
import type { Terminal } from "./terminal.js";

async function scoreTable(table: ColumnTable, flags: Flags): Promise<Results> {
  const [described, joining] = await describeTable(table, flags);
  let packed = pack(described);
  if (flags.transform)
    packed = pack(transformRows(packed.rows, described.earlier ?? [], NAMED_TRANSFORMS[flags.transform]));
  const { frame, metrics, problems } = scorePacked(packed, chooseMetrics(packed.settings.type, flags.metrics));
  const tally = flags.coverage ? tallyCoverage(packed) : undefined;
  return {
    scores: new Map([["", scoresTable(frame, metrics)]]),
    coverage: tally && new Map([["", tally]]),
    problems: [...joining, ...problems],
  };
}

async function scoreHub(hub: Hub, { metrics, transform, coverage }: Flags, terminal: Terminal): Promise<Results> {
  const { runHub } = await import("../node/score-hub.js");
  const progress = progressLine(terminal, "Scored");
  try {
    return await runHub(hub, {
      metrics,
      transform,
      coverage,
      on_progress: ({ done, total }) => progress.show(done, total),
    });
  } finally {
    progress.clear();
  }
}

export function scoreInput(input: Input, flags: Flags, terminal: Terminal): Promise<Results> {
  if (input.kind === "saved")
    throw new ForescoreError("usage", `${input.path} holds saved scores. Give it to forescore summarise.`);
  return input.kind === "hub" ? scoreHub(input.hub, flags, terminal) : scoreTable(input.table, flags);
}

function namedMetrics({ metrics = [], metric }: Flags): string[] {
  return metric === undefined ? metrics : [...metrics, metric];
}

function holdsScores(input: Input, flags: Flags): boolean {
  return (
    input.kind === "saved" ||
    (input.kind === "table" &&
      (flags.predicted ?? flags.parameters) === undefined &&
      asScores(input.table, namedMetrics(flags)) !== undefined)
  );
}

async function loadInput(input: Input, flags: Flags): Promise<Results> {
  if (input.kind === "saved") return loadFolder(input.path);
  const scores = input.kind === "table" ? asScores(input.table, namedMetrics(flags)) : undefined;
  if (scores) return splitTable(scores);
  const fault =
    input.kind === "table"
      ? `None of the columns (${showList(input.table.columnNames())}) is known to hold scores`
      : "This is a hub, not scores";
  throw new ForescoreError(
    "not_scores",
    `${input.path}: ${fault}. Give what forescore score --out saved, or name the metrics with --metrics.`,
  );
}

/** Saved scores as one, narrowed to what the flags ask for. */
function combine(all: readonly Results[], flags: Flags): Results {
  const named = namedMetrics(flags);
  const saved = all.flatMap(({ scores }) => [...scores]);
  const known = [...new Set(saved.flatMap(([, table]) => table.metrics))];
  const unknown = named.find((name) => !known.includes(name));
  if (unknown)
    throw new ForescoreError(
      "unknown_metric",
      `The metric ${show(unknown)} was not saved. Choose from ${showList(known, 40)}.`,
    );
  const wanted = (output: OutputName | ""): boolean => output === "" || (flags.outputType?.includes(output) ?? true);
  const outputs = [...new Set(saved.map(([output]) => output))].filter(wanted);
  const frames = selectRows(
    outputs.map((output) => stackFrames(saved.filter(([own]) => own === output).map(([, table]) => toFrame(table)))),
    flags,
  );
  const scores = frames.flatMap((frame, k) => {
    const own = frame.names.filter((name) => known.includes(name));
    const chosen = flags.metrics ? own.filter((name) => named.includes(name)) : [];
    const kept = chosen.length > 0 ? chosen : own;
    const narrowed = frame.select(frame.names.filter((name) => kept.includes(name) || !own.includes(name)));
    return frame.length > 0 ? [[outputs[k], scoresTable(narrowed, kept)] as const] : [];
  });
  const problems = all
    .flatMap((results) => results.problems)
    .filter(({ output }) => wanted((output ?? "") as OutputName | ""));
  // Tallies are not kept by round, and one that lacks some of the scores would mislead.
  const tallied = (flags.from ?? flags.to) === undefined ? outputs : [];
  const coverage = tallied.flatMap((output) => {
    const tallies = all.filter(({ scores }) => scores.has(output)).map((results) => results.coverage?.get(output));
    return tallies.includes(undefined) ? [] : [[output, stackFrames(tallies as Frame[])] as const];
  });
  const narrowed = selectRows([...frames, ...coverage.map(([, tally]) => tally)], {
    ...flags,
    from: undefined,
    to: undefined,
  }).slice(frames.length);
  return {
    scores: new Map(scores),
    coverage: new Map(coverage.map(([output], k) => [output, narrowed[k]])),
    problems,
    time: all[0].time,
  };
}

/** The scores of one input of forecasts, unless `savedOnly`, or those that the inputs have saved. */
export async function gatherResults(
  paths: readonly string[],
  flags: Flags,
  terminal: Terminal,
  savedOnly = false,
): Promise<Results> {
  const inputs = await Promise.all(paths.map((path) => openInput(path, flags, terminal)));
  if (!savedOnly && !inputs.every((input) => holdsScores(input, flags))) {
    if (inputs.length > 1)
      throw new ForescoreError("usage", "Give one file or hub of forecasts, or any number of saved scores.");
    return scoreInput(inputs[0], flags, terminal);
  }
  refuseFlags(
    flags,
    ["type", "unit", "levels", "jointAcross", "event", "observed", "truth", "asOf", "transform"],
    "saved scores",
  );
  return combine(await Promise.all(inputs.map((input) => loadInput(input, flags))), flags);
}
