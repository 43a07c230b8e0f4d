import type { FileParts } from "@forescore/frames/files";
import {
  type Described,
  forecastType,
  hubProblems,
  levelSetsOf,
  OMITTED,
  type Packed,
  type Part,
  pack,
} from "@forescore/frames/forecasts";
import { constant, type Problem } from "@forescore/frames/tables";
import { tallyCoverage } from "../diagnose/calibration/tally.js";
import { scorePacked } from "../score/score-packed.js";
import { NATURAL, type TransformOptions, transformRows } from "../score/transform.js";
import type { FileScores } from "./collect.js";
import type { ScoringPlan } from "./plan.js";

function onScale(described: Described, label: string): Described {
  return { ...described, frame: described.frame.assign([["scale", constant(label, described.frame.length)]]) };
}

/** The forecasts that were scored, transformed. The others are listed once, on the natural scale. */
function transformed({ rows }: Packed, options: TransformOptions): Described {
  const described = transformRows(rows, [], { ...options, append: false });
  const frame = described.frame.filter((row) => rows.ids[row] >= 0 && rows.status[rows.ids[row]] !== OMITTED);
  const label = options.label ?? "log";
  const earlier = described.earlier?.map((problem) => ({ ...problem, unit: { ...problem.unit, scale: label } }));
  return onScale({ ...described, frame, earlier }, label);
}

/** Scores one part into `result`. Probabilities do not change with the scale, so they stay on the natural one. */
function scorePart(part: Part, plan: ScoringPlan, target: string, result: FileScores): void {
  const { output, settings } = part;
  const chosen = plan.metrics(output, settings.type);
  const metrics = [...chosen.keys()];
  const list = (problems: readonly Problem[]): void => {
    for (const problem of hubProblems(problems, output)) result.problems.push(problem);
  };
  const add = (packed: Packed): void => {
    const { frame, problems } = scorePacked(packed, chosen);
    if (frame.length > 0)
      result.outputs.push({
        output,
        metrics,
        scores: frame,
        coverage: plan.coverage ? tallyCoverage(packed) : undefined,
      });
    list(problems);
  };
  const { transform } = plan;
  const natural = pack(transform ? onScale(part, NATURAL) : part, "bulk");
  const { units, unobserved, rejections } = natural.rows;
  if (unobserved.length > 0)
    result.outputs.push({
      output,
      metrics,
      unobserved: unobserved.length === units.length ? units : units.take(new Int32Array(unobserved)),
    });
  result.levelSets.push(...levelSetsOf(natural, target));
  const transforms = transform && forecastType(settings.type).transformable;
  if (transforms && transform.append === false) list(rejections);
  else add(natural);
  if (transforms) add(pack(transformed(natural, transform), "lenient"));
}

/** Scores what one file holds. `target` is the column that names the target. */
export function scoreParts(
  { parts, problems, targets, series }: FileParts,
  plan: ScoringPlan,
  target: string,
): FileScores {
  const result: FileScores = { outputs: [], problems, levelSets: [], targets, series };
  for (const part of parts) scorePart(part, plan, target, result);
  return result;
}
