import { ForescoreError } from "@forescore/frames/error";
import { pack } from "@forescore/frames/forecast/pack";
import { type Scores, scoresTable } from "@forescore/frames/result/scores";
import { type Frame, stackFrames } from "@forescore/frames/table/frame";
import { showList } from "@forescore/frames/wording";
import { isMetricName } from "../metric-sets/index.js";
import { chooseMetrics } from "../score/choose-metrics.js";
import { scorePacked } from "../score/score-packed.js";
import { NAMED_TRANSFORMS, transformRows } from "../score/transform.js";
import type { Flags } from "./flags.js";
import { describeInput, selectRows } from "./input.js";

export function holdsForecasts(frame: Frame, flags: Flags): boolean {
  return [flags.predicted ?? "predicted", "prediction"].some((name) => frame.has(name));
}

export async function scoreInput(input: Frame, flags: Flags): Promise<Scores> {
  const described = await describeInput(input, flags);
  let packed = pack(described);
  if (flags.transform)
    packed = pack(transformRows(packed.rows, described.earlier ?? [], NAMED_TRANSFORMS[flags.transform]));
  const { frame, metrics, problems } = scorePacked(packed, chooseMetrics(packed.settings.type, flags.metrics));
  return scoresTable(frame, metrics, problems);
}

/** Scores come after the keys, so every column of numbers from the first known metric on is one, custom ones too. */
function metricColumns(frame: Frame, named: readonly string[]): string[] {
  const start = frame.names.findIndex((name) => isMetricName(name) || named.includes(name));
  if (start >= 0)
    return frame.names.slice(start).filter((name) => isMetricName(name) || frame.column(name) instanceof Float64Array);
  throw new ForescoreError(
    "not_scores",
    `${frame.source?.file}: none of the columns (${showList(frame.names)}) is known to hold scores. Give what ` +
      "forescore score --out saved, or name the metrics with --metrics.",
  );
}

/** Tables of saved scores, as one. */
export function savedScores(frames: readonly Frame[], flags: Flags): Scores {
  const named = [...(flags.metrics ?? []), ...(flags.metric ? [flags.metric] : [])];
  const metrics = [...new Set(frames.flatMap((frame) => metricColumns(frame, named)))];
  const frame = selectRows(stackFrames(frames), flags);
  for (const name of named) frame.column(name, "Name a metric that was saved.");
  const kept = flags.metrics ? metrics.filter((name) => named.includes(name)) : metrics;
  return scoresTable(frame.select(frame.names.filter((name) => kept.includes(name) || !metrics.includes(name))), kept);
}
