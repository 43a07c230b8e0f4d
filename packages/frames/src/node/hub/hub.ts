import { join } from "node:path";
import { ForescoreError } from "../../error.js";
import type { CsvOptions } from "../../formats/csv/options.js";
import type { LooseOptions } from "../../hub/hubverse.js";
import type { HubFile, Layout, LongRows } from "../../hub/layout.js";
import { isUnwanted, type Lookup, splitParts } from "../../hub/parts.js";
import { unreadable } from "../../hub/problems.js";
import {
  inRounds,
  readSelection,
  requireKnown,
  type Selection,
  type SelectionOptions,
  selectRows,
} from "../../hub/selection.js";
import type { FileParts, ForecastSource, ReadingOptions, SourceFacts } from "../../hub/source.js";
import { type ObservationOptions, Observations } from "../../join/observations.js";
import type { JoinColumns } from "../../join/pairing.js";
import { mergeJoinFacts } from "../../join/review.js";
import { lazily } from "../../result/changes.js";
import type { Problem } from "../../result/problems.js";
import type { Frame, TableLike } from "../../table/frame.js";
import { timeOption } from "../../table/time.js";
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
  readonly as_of?: string | Date | number;
  /** The columns to join the observations by, as the option `by` of `join_observations` takes them. */
  readonly join?: JoinColumns;
  /** The target that the observations are of, if they have no column that says so. */
  readonly truth_target?: string;
  /** The column that holds the observations, if it has none of the usual names. */
  readonly observed?: string;
}

/** With what only the command line offers, for files that have no config. */
export interface HubSettings extends HubOptions, LooseOptions {}

export const HUB_OPTIONS = [
  "models",
  "targets",
  "output_types",
  "from",
  "to",
  "truth",
  "as_of",
  "join",
  "truth_target",
  "observed",
  "delimiter",
  "decimal",
  "date_order",
  "encoding",
] as const;

/** The selected files of a hub, to be read one at a time, and its observations, read when first needed. */
export class Hub implements ForecastSource {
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
  private readonly findTruth: () => TruthSource | undefined;

  static async open(path: string | URL, settings: HubSettings): Promise<Hub> {
    const found = await findHub(localPath(path), settings, (file) => readFrame(file, readOptions(settings)));
    return new Hub(localPath(path), found, settings);
  }

  constructor(path: string, found: FoundHub, settings: HubSettings) {
    this.path = path;
    this.found = found;
    this.layout = found.layout;
    this.settings = settings;
    this.selection = readSelection(settings);
    timeOption("as_of", settings.as_of);
    const read = (file: string): Promise<Frame> => readFrame(file, readOptions(settings, found.layout.textColumns));
    this.findTruth = lazily(() => findTruth(found, settings, read));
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
    const rounds = found.files
      .flatMap(({ round }) => round ?? [])
      .sort(new Intl.Collator("en", { numeric: true }).compare);
    const fix =
      rounds.length > 0
        ? `Its rounds run from ${rounds[0]} to ${rounds.at(-1)}. Widen the selection.`
        : "Check the folder.";
    throw new ForescoreError("no_files", `No file of forecasts is there to read. ${fix}`, {
      file: found.root ?? found.files[0].path,
    });
  }

  /** Whether a file's folder settles its model. Elsewhere a column may say otherwise. */
  get namesModels(): boolean {
    return this.found.kind !== "efi" && this.found.root !== undefined;
  }

  get truth(): TruthSource | undefined {
    return this.findTruth();
  }

  /** Where a file is on disk. */
  locate({ path }: HubFile): string {
    return this.found.root === undefined ? path : join(this.found.root, path);
  }

  sizeOf(file: HubFile): number {
    return this.reader.sizeOf(this.locate(file));
  }

  /** The part of the selection that a file's folder and name do not settle. */
  rowSelection({ round }: Pick<HubFile, "round">): Selection {
    const { models, targets, outputs, from, to } = this.selection;
    return { targets, outputs, ...(this.namesModels ? {} : { models }), ...(round === undefined ? { from, to } : {}) };
  }

  /** A file's table, perhaps without the rows of output types that are not wanted. */
  private async table(file: HubFile, reuseMemory: boolean): Promise<Frame> {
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
    const table = this.found.table ?? (await this.reader.read(this.locate(file), file.path, options, reuseMemory));
    if (table.length === 0 && !skipped) throw new ForescoreError("empty_table", "It has no rows.");
    return table;
  }

  /** How observations are joined. A legacy hub's have been paired and reduced to one column of values already. */
  get joinOptions(): ObservationOptions {
    const { observed, as_of, truth_target, join: columns } = this.settings;
    const own = this.found.kind === "legacy" ? {} : { observed, join: columns };
    return { ...own, truth_target, as_of: timeOption("as_of", as_of) };
  }

  observations(series: string): Promise<Observations | undefined> {
    let loading = this.series.get(series);
    if (!loading) {
      const { keys, roles } = this.layout;
      loading = Promise.resolve(this.truth?.load(series)).then(
        (table) => table && new Observations(table, keys, roles, this.joinOptions),
      );
      this.series.set(series, loading);
    }
    return loading;
  }

  async facts(series: Iterable<string>): Promise<SourceFacts> {
    const loaded = await Promise.all([...new Set(series)].map((name) => this.observations(name)));
    const { keys, roles } = this.layout;
    const { models, targets } = this.rowSelection({ round: undefined });
    return {
      paths: this.files.map(({ path }) => path),
      keys,
      roles,
      asked: { models, targets },
      listedTargets: [
        ...new Set(this.layout.rules().tasks.flatMap(({ values }) => values.get(roles.targets[0]) ?? [])),
      ],
      join: mergeJoinFacts(loaded.flatMap((observations) => observations?.facts() ?? [])),
      problems: this.problems,
    };
  }

  /** A file's forecasts by output type. */
  async read(
    file: HubFile,
    { observed = true, reuseMemory = false, onLookup }: ReadingOptions = {},
  ): Promise<FileParts> {
    const result: FileParts = { parts: [], problems: [], seen: { models: [], targets: [] }, series: [] };
    const { layout } = this;
    let long: LongRows[];
    try {
      long = layout.toLong(await this.table(file, reuseMemory), file, result.problems);
    } catch (error) {
      return { ...result, problems: [unreadable(error, file.path)] };
    }
    for (const { frame: all, series } of long) {
      const frame = selectRows(all, this.rowSelection(file), layout.roles, result.seen);
      if (frame.length === 0) continue;
      const observations = observed ? await this.observations(series) : undefined;
      if (observed) result.series.push(series);
      const listen = onLookup && ((lookup: Lookup) => onLookup(lookup, series));
      result.parts.push(
        ...splitParts(
          frame,
          layout.rules(file),
          layout.roles,
          observations,
          this.selection.outputs,
          result.problems,
          listen,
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
