// The step that the route takes for each part: a file's forecasts of one output type, or a whole plain table.

import {
  differentObservations,
  type FileParts,
  type ForecastRows,
  forecastType,
  type LevelSet,
  levelSetsOf,
  NO_OBSERVATION,
  OMITTED,
  type OutputKey,
  type Packed,
  type Part,
  pack,
  problemsOfPart,
} from "@forescore/frames/forecasts";
import type { Frame, FramePiece, Problem, Schema } from "@forescore/frames/tables";
import { detailsOf } from "../diagnose/calibration/details.js";
import { tallyCoverage } from "../diagnose/calibration/tally.js";
import { scorePacked } from "../score/score-packed.js";
import { type LargestObserved, largestObserved } from "../score/small-values.js";
import { transformedTable, withScaleColumn } from "../score/transform.js";
import type { ScoringPlan } from "./plan.js";

/** What is kept of a part. */
export interface PartResult {
  readonly output: OutputKey;
  /** For each column of scores, its name and that of its metric. */
  readonly metrics: readonly (readonly [name: string, measure: string])[];
  /** The keys and scores of the forecasts that have an observation. */
  readonly scores?: FramePiece;
  /** The keys of the forecasts with no observation: half of some hubs, and too many to make an object of each yet. */
  readonly unobserved?: FramePiece;
  readonly coverage?: FramePiece;
  /** For a report: a row for each row of the scores. */
  readonly details?: FramePiece;
}

/** What is kept of a file besides its tables. */
export interface FileNotes extends Omit<FileParts, "parts"> {
  readonly levelSets: LevelSet[];
  /** Only a plain table brings observations of its own. */
  differentObservations?: string;
  scaledBy?: string;
  /** Of the forecasts that were transformed. */
  largest?: LargestObserved;
  formulas?: Schema["formulas"];
}

export interface FileResult extends FileNotes {
  readonly outputs: PartResult[];
}

/** Takes each of a file's parts through a step, which adds to the file's result. */
export function resultOfFile(
  { parts, ...notes }: FileParts,
  step: (part: Part, result: FileResult) => void,
): FileResult {
  const result: FileResult = { ...notes, outputs: [], levelSets: [] };
  for (const part of parts) step(part, result);
  return result;
}

function listProblems(result: FileResult, output: OutputKey, problems: readonly Problem[]): void {
  for (const problem of problemsOfPart(problems, output)) result.problems.push(problem);
}

function unobservedKeys({ units, unobserved }: ForecastRows): Frame | undefined {
  if (unobserved.length === 0) return undefined;
  return unobserved.length === units.length ? units : units.take(new Int32Array(unobserved));
}

/**
 * Packs, transforms and scores a part. A fault in a plain table stops the run, while one in a hub costs only its forecast.
 * A hub's probabilities do not change with the scale, so they stay on the natural one.
 */
export function scorePart(part: Part, plan: ScoringPlan, result: FileResult): void {
  const { output, schema } = part;
  const natural = pack(plan.transform ? withScaleColumn(part) : part, output === "" ? "strict" : "lenient");
  const chosen = plan.metrics(output, natural);
  const metrics = chosen.map(({ name, measure }) => [name, measure] as const);
  const add = (packed: Packed): void => {
    const { frame, problems } = scorePacked(packed, chosen, plan);
    result.scaledBy ??= plan.history?.shown;
    const coverage = plan.coverage && frame.length > 0 ? tallyCoverage(packed) : undefined;
    const details = plan.details ? detailsOf(packed) : undefined;
    if (frame.length > 0 || output === "") result.outputs.push({ output, metrics, scores: frame, coverage, details });
    listProblems(result, output, problems);
  };
  const { rows } = natural;
  if (rows.unobserved.length > 0) result.outputs.push({ output, metrics, unobserved: unobservedKeys(rows) });
  if (output === "") result.differentObservations = differentObservations(rows);
  result.levelSets.push(...levelSetsOf(natural));
  const transform = output === "" || forecastType(schema.settings.type).transformable ? plan.transform : undefined;
  if (transform) result.largest = [...(result.largest ?? []), ...largestObserved(natural)];
  if (transform?.append !== false) add(natural);
  else
    listProblems(
      result,
      output,
      rows.problems.filter((problem) => problem.code === NO_OBSERVATION.code || rows.rejections.includes(problem)),
    );
  // The forecasts that are not scored have been listed once, on the natural scale.
  const isScored = (forecast: number): boolean => forecast >= 0 && rows.status[forecast] !== OMITTED;
  if (!transform) return;
  const transformed = transformedTable(natural, transform, isScored);
  result.formulas = transformed.schema.formulas;
  add(pack(transformed, "lenient"));
}

/** Keeps the keys of a part's forecasts and these problems, with no scores, so that merging can review them. */
export function surveyPart(
  { rows }: Packed,
  output: OutputKey,
  problems: readonly Problem[],
  result: FileResult,
): void {
  const unobserved = new Set(rows.unobserved);
  const scores = rows.units.filter(
    (forecast) => !unobserved.has(forecast) && (!rows.rejected[forecast] || rows.strictness === "check"),
  );
  result.outputs.push({ output, metrics: [], scores, unobserved: unobservedKeys(rows) });
  listProblems(result, output, problems);
}
