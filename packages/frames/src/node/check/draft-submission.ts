// Holds a submission that is not yet written to the rules that `forescore check` would hold its file to.

import { readPlainCsv } from "../../check/plain-csv.js";
import { ProblemList } from "../../check/problem-list.js";
import { checkSubmissionName, type Submission } from "../../check/submission/file-name.js";
import { placeFaults } from "../../check/submission/place.js";
import { allows, idsOf } from "../../check/task-groups.js";
import { ForescoreError } from "../../error.js";
import { csvChunks } from "../../formats/csv/write.js";
import { readSelection } from "../../hub/selection.js";
import type { Problem } from "../../result/problems.js";
import type { Frame } from "../../table/frame.js";
import { keyText } from "../../table/keys.js";
import { CheckedHub } from "./checked-hub.js";
import { OutputChecker } from "./output-files.js";

/** The formats in which a submission can be written, the usual one first. */
export const SUBMISSION_FORMATS = ["csv", "parquet"] as const;
type SubmissionFormat = (typeof SUBMISSION_FORMATS)[number];

/** One model's file for one round of a hubverse hub. */
export class DraftSubmission {
  /** Its place in the hub, from the top folder. */
  readonly file: string;
  /** The task ids that its round has, in the order of the config. */
  readonly ids: readonly string[];

  private constructor(
    private readonly hub: CheckedHub,
    private readonly submission: Submission,
  ) {
    const { round, model, ending, groups } = submission;
    this.file = `${hub.outputFolder}/${model}/${round}-${model}.${ending}`;
    this.ids = idsOf(groups);
  }

  /** The file is in the first of the `formats` that the hub takes. This throws if it takes no such file. */
  static async open(
    root: string,
    { round, model, formats }: { round: string; model: string; formats: readonly SubmissionFormat[] },
    warn: (message: string) => void,
  ): Promise<DraftSubmission> {
    const hub = await CheckedHub.open(root, warn);
    const faults: ForescoreError[] = [];
    for (const format of formats) {
      const submission = checkSubmissionName(`${round}-${model}.${format}`, hub.rules, true, (code, message) => {
        faults.push(new ForescoreError(code, message, { file: root }));
      });
      if (submission) return new DraftSubmission(hub, submission);
    }
    throw faults[0];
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

  /** The contents of the file with these rows, or else the rules of the hub that they break. */
  async render(rows: Frame): Promise<{ contents: string | Uint8Array } | { faults: readonly Problem[] }> {
    const { types } = this.hub.rules;
    const [csv, found] = [[...csvChunks(rows)].join(""), new ProblemList()];
    const written = { frame: readPlainCsv(csv, this.file, types) };
    await new OutputChecker(this.hub, readSelection({}), undefined).checkTable(written, this.submission, found);
    if (found.problems.length > 0) return { faults: found.problems };
    if (this.submission.ending === "csv") return { contents: csv };
    return { contents: (await import("./typed-parquet.js")).typedParquet(rows, types) };
  }
}
