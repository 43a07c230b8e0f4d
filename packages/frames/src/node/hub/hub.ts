import { join } from "node:path";
import { ForescoreError } from "../../error.js";
import type { CsvOptions } from "../../formats/csv/options.js";
import type { LooseOptions } from "../../hub/hubverse.js";
import type { HubFile, Layout } from "../../hub/layout.js";
import { isUnwanted, type Lookup, type Part, splitParts } from "../../hub/parts.js";
import { unreadable } from "../../hub/problems.js";
import {
  inRounds,
  readSelection,
  requireKnown,
  type Selection,
  type SelectionOptions,
  selectRows,
} from "../../hub/selection.js";
import { type KeyValues, keyValues, mergeKeyValues } from "../../join/mismatch.js";
import { Observations } from "../../join/observations.js";
import { dateOption } from "../../options.js";
import type { Problem } from "../../result/problems.js";
import type { Frame, TableLike } from "../../table/frame.js";
import { localPath, type ReadFrameOptions, readFrame } from "../read-table.js";
import { FileReader } from "./file-reader.js";
import { type FoundHub, findHub } from "./find-hub.js";
import { findTruth, type TruthSource } from "./truth.js";

export interface HubOptions
  extends SelectionOptions,
    Pick<CsvOptions, "delimiter" | "decimal" | "date_order" | "encoding"> {
  /** Observations to use in place of the hub's own: a file, a partitioned folder or a table. */
  readonly truth?: string | URL | TableLike;
  /** Use the version of the time series that was known on this date. */
  readonly as_of?: string | Date;
}

/** With what only the command line offers, for files that have no config. */
export interface HubSettings extends HubOptions, LooseOptions {
  readonly observed?: string;
}

export const HUB_OPTIONS = [
  "models",
  "targets",
  "output_types",
  "from",
  "to",
  "truth",
  "as_of",
  "delimiter",
  "decimal",
  "date_order",
  "encoding",
];

/** Is told of each question to a series of observations. */
export type OnLookup = (lookup: Lookup, series: string) => void;

export interface ReadingOptions {
  /** Whether to join the observations; by default true. */
  readonly observed?: boolean;
  /** Whether the parts need last only until the next file is read. */
  readonly lend?: boolean;
  readonly onLookup?: OnLookup;
}

/** What one file holds. */
export interface FileParts {
  readonly parts: Part[];
  readonly problems: Problem[];
  /** Every target in it, selected or not, where targets are being selected. */
  readonly targets: string[];
  /** The series of observations that it was joined to. */
  readonly series: string[];
}

/** The selected files of a hub, to be read one at a time, and its observations, read when first needed. */
export class Hub {
  /** The folder or file that was asked for. */
  readonly path: string;
  readonly found: FoundHub;
  readonly layout: Layout;
  readonly settings: HubSettings;
  readonly selection: Selection;
  readonly files: readonly HubFile[];
  /** Problems with the files' names. */
  readonly problems: readonly Problem[];
  private readonly series = new Map<string, Promise<Observations | undefined>>();
  private readonly reader = new FileReader();
  private truthSource: [TruthSource | undefined] | undefined;

  static async open(path: string | URL, settings: HubSettings): Promise<Hub> {
    readSelection(settings);
    return new Hub(
      localPath(path),
      await findHub(localPath(path), settings, (file) => readFrame(file, readOptions(settings))),
      settings,
    );
  }

  constructor(path: string, found: FoundHub, settings: HubSettings) {
    this.path = path;
    this.found = found;
    this.layout = found.layout;
    this.settings = settings;
    this.selection = readSelection(settings);
    dateOption("as_of", settings.as_of);
    const { models } = this.selection;
    if (this.namesModels)
      requireKnown(
        "model",
        models,
        found.files.map(({ model }) => model),
      );
    const wanted = ({ model, round }: HubFile): boolean =>
      (!models || !this.namesModels || models.includes(model)) &&
      (round === undefined || inRounds(round, this.selection));
    this.files = found.files.filter(wanted);
    this.problems = found.notes.filter(([file]) => wanted(file)).map(([, problem]) => problem);
    if (this.files.length > 0) return;
    const rounds = found.files.flatMap(({ round }) => round ?? []).sort();
    const fix =
      rounds.length > 0
        ? `Its rounds run from ${rounds[0]} to ${rounds.at(-1)}. Widen the selection.`
        : "Check the folder.";
    throw new ForescoreError(
      "no_files",
      `${found.root ?? found.files[0].path}: No file of forecasts is there to read. ${fix}`,
    );
  }

  /** Whether a file's folder settles its model. Elsewhere a column may say otherwise. */
  private get namesModels(): boolean {
    return this.found.kind !== "efi" && this.found.root !== undefined;
  }

  get truth(): TruthSource | undefined {
    const read = (path: string): Promise<Frame> => readFrame(path, readOptions(this.settings, this.layout.textColumns));
    this.truthSource ??= [findTruth(this.found, this.settings, read)];
    return this.truthSource[0];
  }

  /** Where a file is on disk. */
  locate({ path }: HubFile): string {
    return this.found.root === undefined ? path : join(this.found.root, path);
  }

  sizeOf(file: HubFile): number {
    return this.reader.sizeOf(this.locate(file));
  }

  /** The part of the selection that a file's folder and name do not settle. */
  rowSelection({ round }: HubFile): Selection {
    const { models, targets, outputs, from, to } = this.selection;
    return { targets, outputs, ...(this.namesModels ? {} : { models }), ...(round === undefined ? { from, to } : {}) };
  }

  /** A file's table, perhaps without the rows of output types that are not wanted. */
  private async table(file: HubFile, lend: boolean): Promise<Frame> {
    let skipped = false;
    const keeps = (cell: unknown): boolean => {
      const unwanted = isUnwanted(cell, this.selection.outputs);
      skipped ||= unwanted;
      return !unwanted;
    };
    // A selection of targets is checked against those of all rows.
    const hinted = this.found.kind === "hubverse" && !this.selection.targets;
    const rows = hinted ? { column: "output_type", keeps } : undefined;
    const options = { ...readOptions(this.settings, this.layout.textColumns), rows };
    const table = this.found.table ?? (await this.reader.read(this.locate(file), file.path, options, lend));
    if (table.length === 0 && !skipped) throw new ForescoreError("empty_table", "It has no rows.");
    return table;
  }

  observations(series: string): Promise<Observations | undefined> {
    let loading = this.series.get(series);
    if (!loading) {
      const { observed, as_of } = this.settings;
      const options = {
        observed: this.found.kind === "legacy" ? undefined : observed,
        as_of: dateOption("as_of", as_of),
      };
      loading = Promise.resolve(this.truth?.load(series)).then(
        (table) => table && new Observations(table, this.layout.keys, options),
      );
      this.series.set(series, loading);
    }
    return loading;
  }

  /** The distinct keys of the observations of some series; by default of those that have been read. */
  async observedKeys(series: Iterable<string> = this.series.keys()): Promise<KeyValues> {
    const loaded = (await Promise.all([...new Set(series)].map((name) => this.observations(name)))).filter(
      (observations) => observations !== undefined,
    );
    return mergeKeyValues(
      loaded.map((observations) => keyValues(observations.frame.select(observations.sharedKeys(this.layout.keys)))),
    );
  }

  /** A file's forecasts by output type. */
  async read(file: HubFile, { observed = true, lend = false, onLookup }: ReadingOptions = {}): Promise<FileParts> {
    const result: FileParts = { parts: [], problems: [], targets: [], series: [] };
    let selected: { frame: Frame; series: string }[];
    try {
      const table = await this.table(file, lend);
      const selection = this.rowSelection(file);
      selected = this.layout
        .toLong(table, file, result.problems)
        .map((rows) => ({ ...rows, frame: selectRows(rows.frame, selection, this.layout, result.targets) }));
    } catch (error) {
      return { parts: [], problems: [unreadable(error, file.path)], targets: [], series: [] };
    }
    for (const { frame, series } of selected.filter(({ frame }) => frame.length > 0)) {
      const observations = observed ? await this.observations(series) : undefined;
      result.series.push(series);
      result.parts.push(
        ...splitParts(
          frame,
          this.layout.rules(file),
          observations,
          this.selection.outputs,
          result.problems,
          onLookup && ((lookup) => onLookup(lookup, series)),
        ),
      );
    }
    return result;
  }
}

export function readOptions(
  { delimiter, decimal, date_order, encoding }: HubOptions,
  text_columns?: readonly string[],
): ReadFrameOptions {
  return { delimiter, decimal, date_order, encoding, text_columns };
}
