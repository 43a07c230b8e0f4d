import { isFolder } from "@forescore/frames/files";
import {
  checkSubmission,
  type HubFile,
  NO_OBSERVATION,
  type Part,
  pack,
  problemsOfPart,
} from "@forescore/frames/forecasts";
import { constant, type Problem } from "@forescore/frames/tables";
import { ruleFaults } from "../score/score-packed.js";
import type { Input } from "./open.js";
import type { RouteOptions } from "./options.js";
import { type FileResult, surveyPart } from "./parts.js";
import { forecastsOf, surveySource } from "./route.js";

export interface CheckResult {
  readonly forecasts: number;
  readonly problems: readonly Problem[];
}

/** The problems in the order of the files and their lines. Those of no one file come last. */
function inFileOrder(problems: readonly Problem[], files: readonly HubFile[]): Problem[] {
  const numbers = new Map(files.map(({ path }, number) => [path, number]));
  const place = ({ file }: Problem): number => (file === undefined ? files.length : (numbers.get(file) ?? -1));
  return problems.toSorted((a, b) => place(a) - place(b) || (a.line ?? 0) - (b.line ?? 0));
}

/**
 * Lists what is wrong with an input's forecasts. Most new forecasts are of the future, so observations count only when they
 * are given. A lone file in a hub is a submission, which must also meet the hub's config of today.
 */
export async function checkInput(input: Input, options: RouteOptions): Promise<CheckResult> {
  const source = await forecastsOf(input, options);
  const layout = input.kind === "hub" && !isFolder(input.hub.path) ? input.hub.layout : undefined;
  let observed = options.truth !== undefined;
  let forecasts = 0;
  const step = (part: Part, result: FileResult, file: HubFile): void => {
    const { output, frame } = part;
    observed ||= output === "" && frame.has("observed");
    const blank = frame.has("observed") ? [] : [["observed", constant(null, frame.length)] as const];
    const packed = pack({ ...part, frame: frame.assign(blank) }, "check");
    if (layout) checkSubmission(packed.rows, output, layout.rules(file).tasks, file);
    const problems = [...packed.rows.problems, ...ruleFaults(packed)];
    if (output === "joint") {
      // A joint forecast's other faults are those of its samples, which are listed already.
      for (const problem of problemsOfPart(problems, output))
        if (problem.code === "unpaired_draws") result.problems.push(problem);
    } else {
      forecasts += packed.rows.count;
      surveyPart(packed, output, problems, result);
    }
  };
  const { problems } = await surveySource(source, step, { observed, on_progress: options.on_progress });
  const counted = problems.filter(({ code }) => observed || code !== NO_OBSERVATION.code);
  return { forecasts, problems: inFileOrder(counted, source.files) };
}
