import { type Described, type Packed, pack } from "@forescore/frames/forecast/pack";
import { OMITTED } from "@forescore/frames/forecast/rows";
import type { OutputName } from "@forescore/frames/hub/output-names";
import type { Part } from "@forescore/frames/hub/parts";
import { hubProblems, type LevelSet, levelSetsOf } from "@forescore/frames/hub/review";
import type { Problem } from "@forescore/frames/result/problems";
import { constant } from "@forescore/frames/table/column";
import type { Frame } from "@forescore/frames/table/frame";
import { forecastType } from "@forescore/frames/types/index";
import { tallyCoverage } from "../calibration/tally.js";
import { scorePacked } from "../score/score-packed.js";
import { NATURAL, type TransformOptions, transformRows } from "../score/transform.js";
import type { ScoringPlan } from "./plan.js";

export interface OutputScores {
  readonly output: OutputName;
  readonly frame: Frame;
  readonly metrics: readonly string[];
  readonly coverage?: Frame;
}

/** All that is kept of a file once it is scored. */
export interface FileScores {
  readonly scores: OutputScores[];
  readonly problems: Problem[];
  readonly levelSets: LevelSet[];
  readonly targets: readonly string[];
}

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
export function scorePart(part: Part, plan: ScoringPlan, target: string, result: FileScores): void {
  const { output, settings } = part;
  const metrics = plan.metrics(output, settings.type);
  const add = (packed: Packed): void => {
    const scored = scorePacked(packed, metrics);
    const coverage = plan.coverage ? tallyCoverage(packed) : undefined;
    if (scored.frame.length > 0) result.scores.push({ output, frame: scored.frame, metrics: scored.metrics, coverage });
    for (const problem of hubProblems(scored.problems, output)) result.problems.push(problem);
  };
  const { transform } = plan;
  const natural = pack(transform ? onScale(part, NATURAL) : part, "lenient");
  result.levelSets.push(...levelSetsOf(natural, target));
  if (!transform || !forecastType(settings.type).transformable) {
    add(natural);
    return;
  }
  if (transform.append !== false) add(natural);
  else {
    const unscored = natural.rows.problems
      .filter(({ code }) => code === "no_observation")
      .concat(natural.rows.rejections);
    for (const problem of hubProblems(unscored, output)) result.problems.push(problem);
  }
  add(pack(transformed(natural, transform), "lenient"));
}
