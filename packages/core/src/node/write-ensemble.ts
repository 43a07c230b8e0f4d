import { hubProblemTable } from "@forescore/frames/forecasts";
import {
  checkOptions,
  type ProblemOptions,
  type ResultTable,
  reportProblems,
  resultTable,
} from "@forescore/frames/tables";
import { SUBMISSION_OPTIONS, type SubmissionOptions, writeSubmission } from "../run/ensemble/write.js";

export interface WriteEnsembleOptions extends SubmissionOptions, ProblemOptions {}

export interface WrittenEnsemble {
  /** The file that was written. */
  readonly path: string;
  readonly round: string;
  /** A row a member: its `model_id`, its `weight`, and the `count` of the ensemble's forecasts that it is in. */
  readonly members: ResultTable;
  readonly problems: ResultTable;
}

/**
 * Writes the ensemble of one round of a hubverse hub as a submission, as `forescore ensemble` does. It needs no observations.
 * An ensemble that would break the hub's rules is refused, and nothing is written.
 *
 * @returns An object with the file's `path`, the `round`, the `members` and the `problems`.
 * @example
 * const { members } = await write_ensemble("path/to/hub", { name: "hub-ensemble", out: "submissions" });
 */
export async function write_ensemble(hub: string | URL, options: WriteEnsembleOptions): Promise<WrittenEnsemble> {
  checkOptions("write_ensemble", options, [...SUBMISSION_OPTIONS, "on_problem"]);
  const { path, round, members, problems } = await writeSubmission(hub, options, (found) =>
    reportProblems("write_ensemble", found, options, "result.problems"),
  );
  return { path, round, members: resultTable(members), problems: hubProblemTable(problems) };
}
