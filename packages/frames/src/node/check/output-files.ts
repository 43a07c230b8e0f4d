import { posix } from "node:path";
import { CheckedTable, type WrittenTable } from "../../check/checked-table.js";
import { METADATA_FOLDER } from "../../check/hub-rules.js";
import type { ProblemList } from "../../check/problem-list.js";
import { checkSubmissionName, parseSubmissionName, type Submission } from "../../check/submission/file-name.js";
import { placeFaults } from "../../check/submission/place.js";
import { checkOutputColumns, checkOutputRows } from "../../check/submission/rows.js";
import { checkPopulations } from "../../check/submission/values.js";
import { checkWindow, dayOfSubmission } from "../../check/submission/window.js";
import { idsOf } from "../../check/task-groups.js";
import { targetColumns } from "../../check/task-values.js";
import { OUTPUT_NAMES } from "../../hub/output-names.js";
import { isUnwanted } from "../../hub/parts.js";
import type { Selection } from "../../hub/selection.js";
import { keyText } from "../../table/keys.js";
import { showList } from "../../wording.js";
import { type CheckedHub, listingErrors } from "./checked-hub.js";

/** Checks files of model output: each by itself, and beside the hub's other files. */
export class OutputChecker {
  private readonly modelsSeen = new Set<string>();
  private readonly timeZone: string;
  private readonly day: number | undefined;

  constructor(
    private readonly hub: CheckedHub,
    private readonly selection: Selection,
    submitted: string | undefined,
  ) {
    this.timeZone = String(hub.rules.admin?.timezone ?? "UTC");
    this.day = submitted === undefined ? undefined : dayOfSubmission(submitted, this.timeZone);
  }

  /** Says whether the file is in its place, could be read, and has the hub's columns. */
  async check(file: string, isNew: boolean, found: ProblemList): Promise<boolean> {
    const list = (code: string, message: string): void => found.add({ code, message, file });
    const submission = checkSubmissionName(posix.basename(file), this.hub.rules, isNew, list);
    if (!submission) return false;
    const { model, round } = submission;
    const isTwin = (other: string): boolean => {
      const name = parseSubmissionName(posix.basename(other));
      return other !== file && name?.round === round && name.model === model && name.ending !== "md";
    };
    const twins = this.hub.filesAt(posix.dirname(file)).filter(isTwin);
    if (twins.length > 0) list("file_count", `The model has ${showList(twins)} for this round too. Keep one file.`);
    const faults = placeFaults(file, submission, this.hub);
    for (const { code, message } of faults)
      if (code !== "missing_metadata" || this.needsMetadata(model)) list(code, message);
    const isRead = await listingErrors(found, file, () => this.checkContents(file, submission, found));
    return isRead === true && !faults.some(({ code }) => code === "misplaced_file");
  }

  /** This holds once for a model. A folder with neither admin.json nor any metadata is set up only for scoring, and needs none. */
  private needsMetadata(model: string): boolean {
    const { hub } = this;
    if (this.modelsSeen.has(model) || !(hub.rules.admin || hub.has(METADATA_FOLDER))) return false;
    this.modelsSeen.add(model);
    return true;
  }

  private async checkContents(file: string, submission: Submission, found: ProblemList): Promise<boolean> {
    return this.checkTable(await this.hub.readTable(file, this.hub.rules.types), submission, found);
  }

  /** Checks a submission's columns and rows, and says whether it has the hub's columns. */
  async checkTable(written: WrittenTable, submission: Submission, found: ProblemList): Promise<boolean> {
    const { types } = this.hub.rules;
    const keys = { fixed: { model_id: submission.model }, ids: idsOf(submission.groups) };
    const selected = this.selectRows(written, submission);
    const table = new CheckedTable(selected, types, found, keys);
    if (this.day !== undefined) checkWindow(table, submission, this.day, this.timeZone);
    if (!checkOutputColumns(table, submission)) return false;
    const { round, groups, isNew } = submission;
    // An old round may lack a column or a target that the hub's checks have gained since.
    const optional = this.hub.optionalChecks(found, round, isNew ? groups : undefined);
    checkOutputRows(table, submission, optional, selected === written);
    for (const limit of optional.populations) {
      const populations = await this.hub.populations.read(limit, found);
      if (populations) checkPopulations(table, table.numbers("value"), limit, populations, groups);
    }
    return true;
  }

  private selectRows(written: WrittenTable, { groups }: Submission): WrittenTable {
    const { targets, outputs } = this.selection;
    if (!targets && outputs.length === OUTPUT_NAMES.length) return written;
    const [target, output] = [targetColumns(groups)[0] ?? "target", "output_type"].map((name) =>
      written.frame.columns.get(name),
    );
    const isWanted = (row: number): boolean =>
      !isUnwanted(output?.at(row), outputs) && (!targets || !target || targets.includes(keyText(target.at(row)) ?? ""));
    const rows = Array.from({ length: written.frame.length }, (_, row) => row).filter(isWanted);
    return { ...written, frame: written.frame.take(rows), rows };
  }
}
