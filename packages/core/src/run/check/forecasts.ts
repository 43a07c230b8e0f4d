import { isJoint, NO_OBSERVATION, type Part, pack, problemsOfPart } from "@forescore/frames/forecasts";
import { constant, type Problem } from "@forescore/frames/tables";
import { ruleFaults } from "../../score/score-packed.js";
import type { Input } from "../open.js";
import type { RouteOptions } from "../options.js";
import { type FileResult, surveyPart } from "../parts.js";
import { forecastsOf, surveySource } from "../route.js";

export interface CheckResult {
  readonly forecasts: number;
  readonly problems: readonly Problem[];
  /** How many files of metadata and target data were checked. */
  readonly otherFiles?: number;
  /** The folder at which the problems' paths start, if that is not the working directory. */
  readonly root?: string;
}

/** The problems in the order of the files and their lines. Those of no one file come last. */
export function inFileOrder(problems: readonly Problem[], files: readonly string[]): Problem[] {
  const numbers = new Map(files.map((path, number) => [path, number]));
  const place = ({ file }: Problem): number => (file === undefined ? files.length : (numbers.get(file) ?? -1));
  return problems.toSorted((a, b) => place(a) - place(b) || (a.line ?? 0) - (b.line ?? 0));
}

/**
 * Lists what is wrong with an input's forecasts. Most new forecasts are of the future, so observations count only when they
 * are given.
 */
export async function checkForecasts(input: Input, options: RouteOptions): Promise<CheckResult> {
  const source = await forecastsOf(input, options);
  let observed = options.truth !== undefined;
  let forecasts = 0;
  const step = (part: Part, result: FileResult): void => {
    const { output, frame } = part;
    observed ||= output === "" && frame.has("observed");
    const blank = frame.has("observed") ? [] : [["observed", constant(null, frame.length)] as const];
    const packed = pack({ ...part, frame: frame.assign(blank) }, "check");
    const problems = [...packed.rows.problems, ...ruleFaults(packed)];
    if (isJoint(output)) {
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
  const paths = source.files.map(({ path }) => path);
  return {
    forecasts,
    problems: inFileOrder(counted, paths),
    root: input.kind === "hub" ? input.hub.found.root : undefined,
  };
}
