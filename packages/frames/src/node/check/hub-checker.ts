import { posix } from "node:path";
import { CONFIG_FOLDER, METADATA_FOLDER, TARGET_FOLDER } from "../../check/hub-rules.js";
import type { ProblemList } from "../../check/problem-list.js";
import { parseSubmissionName } from "../../check/submission/file-name.js";
import { DATASETS } from "../../check/target/layout.js";
import { nameOfPath } from "../../hub/file-names.js";
import { jsonObject } from "../../hub/json.js";
import { inRounds, readSelection, type Selection, type SelectionOptions } from "../../hub/selection.js";
import { CheckedHub } from "./checked-hub.js";
import { FREE_FOLDERS, isData, isWithin } from "./hub-paths.js";
import { MetadataChecker } from "./metadata-files.js";
import { OutputChecker } from "./output-files.js";
import { checkStrayFiles } from "./stray-files.js";
import { checkDataset, datasetOf } from "./target-files.js";

export interface HubCheckOptions extends SelectionOptions {
  /** The date or time of submission. Without it, no round's window is checked. */
  readonly submitted?: string;
  readonly warn?: (message: string) => void;
}

/** Holds a hubverse hub's files to its rules. Paths start at the hub's top folder, which is "". */
export class HubChecker {
  private readonly selection: Selection;
  private readonly outputs: OutputChecker;
  private readonly metadata: MetadataChecker;

  static async open(root: string, options: HubCheckOptions): Promise<HubChecker> {
    return new HubChecker(await CheckedHub.open(root, options.warn ?? console.warn), options);
  }

  private constructor(
    private readonly hub: CheckedHub,
    options: HubCheckOptions,
  ) {
    this.selection = readSelection(options);
    this.outputs = new OutputChecker(hub, this.selection, options.submitted);
    this.metadata = new MetadataChecker(hub);
  }

  /** Whether the hub's layout says what a path is for. */
  knows(path: string): boolean {
    const folders = [this.hub.outputFolder, METADATA_FOLDER, TARGET_FOLDER, CONFIG_FOLDER, ...FREE_FOLDERS];
    return path === "" || folders.some((folder) => isWithin(path, folder));
  }

  /** The files of data that are at or below a path, and in one folder of the hub. */
  private filesIn(folder: string, path: string): string[] {
    return path === "" || isWithin(path, folder) ? this.hub.filesAt(path || folder).filter(isData) : [];
  }

  /** Whether a path has files of model output, of which the options select none. */
  selectsNothing(path: string): boolean {
    return this.outputFiles(path).length === 0 && this.filesIn(this.hub.outputFolder, path).length > 0;
  }

  /** The selected files of model output at or below a path. */
  outputFiles(path: string): string[] {
    const { models } = this.selection;
    return this.filesIn(this.hub.outputFolder, path).filter((file) => {
      const { round } = parseSubmissionName(posix.basename(file)) ?? nameOfPath(file);
      const [model] = file.slice(this.hub.outputFolder.length + 1).split("/");
      return (!models || models.includes(model)) && (round === undefined || inRounds(round, this.selection));
    });
  }

  /** Checks one file of model output, and says whether it is in its place, could be read and has the hub's columns. */
  checkOutput(file: string, isNew: boolean, found: ProblemList): Promise<boolean> {
    return this.outputs.check(file, isNew, found);
  }

  /** Lists the submissions at or below a path that are outside the folder of model output. */
  checkStrays(path: string, found: ProblemList): void {
    checkStrayFiles(this.hub, path, found);
  }

  /** The other files of the config were read when the hub was opened. */
  private async checkConfig(found: ProblemList): Promise<void> {
    await this.metadata.schema();
    for (const round of Object.keys(jsonObject(this.hub.rules.validations?.value)))
      for (const limit of this.hub.optionalChecks(found, round).populations)
        await this.hub.populations.read(limit, found);
  }

  /** Checks the config, the metadata and the target data at or below a path, and gives the number of files checked. */
  async checkOthers(path: string, isNew: boolean, found: ProblemList): Promise<number> {
    if (isWithin(path, CONFIG_FOLDER)) await this.checkConfig(found);
    const { models } = this.selection;
    const described = this.filesIn(METADATA_FOLDER, path).filter(
      (file) => !models || models.includes(posix.parse(file).name),
    );
    for (const file of described) await this.metadata.check(file, found);
    const observed = this.filesIn(TARGET_FOLDER, path).filter(datasetOf);
    for (const dataset of DATASETS) {
      const files = observed.filter((file) => datasetOf(file) === dataset);
      if (files.length > 0) await checkDataset(this.hub, dataset, files, isNew, found);
    }
    return described.length + observed.length;
  }
}
