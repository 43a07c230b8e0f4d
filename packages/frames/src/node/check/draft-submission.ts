// Holds a submission that is not yet written to the rules that `forescore check` would hold its file to.

import { readPlainCsv } from "../../check/plain-csv.js";
import { ProblemList } from "../../check/problem-list.js";
import { checkSubmissionName, type Submission } from "../../check/submission/file-name.js";
import { placeFaults } from "../../check/submission/place.js";
import { allows, idsOf } from "../../check/task-groups.js";
import { ForescoreError } from "../../error.js";
import { readSelection } from "../../hub/selection.js";
import type { Problem } from "../../result/problems.js";
import type { Frame } from "../../table/frame.js";
import { keyText } from "../../table/keys.js";
import { CheckedHub } from "./checked-hub.js";
import { OutputChecker } from "./output-files.js";

/** One model's CSV file for one round of a hubverse hub. */
export class DraftSubmission {
  /** Its place in the hub, from the top folder. */
  readonly file: string;
  /** The task ids that its round has, in the order of the config. */
  readonly ids: readonly string[];

  private constructor(
    private readonly hub: CheckedHub,
    private readonly submission: Submission,
  ) {
    const { round, model, groups } = submission;
    this.file = `${hub.outputFolder}/${model}/${round}-${model}.csv`;
    this.ids = idsOf(groups);
  }

  /** This throws if the hub takes no such file. */
  static async open(
    root: string,
    round: string,
    model: string,
    warn: (message: string) => void,
  ): Promise<DraftSubmission> {
    const hub = await CheckedHub.open(root, warn);
    const submission = checkSubmissionName(`${round}-${model}.csv`, hub.rules, true, (code, message) => {
      const reason =
        code === "file_format" ? "The hub takes no CSV files, and an ensemble is written only as CSV." : message;
      throw new ForescoreError(code, reason, { file: root });
    });
    return new DraftSubmission(hub, submission as Submission);
  }

  /** Whether the round asks for the forecast in a row of task ids, with this output type. */
  takes(output: string, tasks: Frame, row: number): boolean {
    const cell = (name: string): string | null => keyText(tasks.columns.get(name)?.at(row));
    return this.submission.groups.some(
      (group) => group.outputs.has(output) && this.ids.every((name) => allows(group, name, cell(name))),
    );
  }

  /** What the hub lacks for a file of this model, which is its metadata. */
  lacks(): Problem[] {
    return placeFaults(this.file, this.submission, this.hub);
  }

  /** The rules of the hub that a file with this text would break. */
  async faultsOf(csv: string): Promise<readonly Problem[]> {
    const found = new ProblemList();
    const written = { frame: readPlainCsv(csv, this.file, this.hub.rules.types) };
    await new OutputChecker(this.hub, readSelection({}), undefined).checkTable(written, this.submission, found);
    return found.problems;
  }
}
