import { basename, join } from "node:path";
import { ForescoreError } from "../../error.js";
import { LONG_COLUMNS } from "../../forecast/long-table.js";
import { knownKeys, roundsOfTasks } from "../../hub/config-keys.js";
import { isCompositional } from "../../hub/hubverse-matching.js";
import type { HubFile, Layout, LongRows } from "../../hub/layout.js";
import { targetOfSeries } from "../../hub/legacy.js";
import { isUnwanted, type Lookup, lookUpIn, splitParts } from "../../hub/parts.js";
import { unreadable } from "../../hub/problems.js";
import { inRounds, readSelection, requireKnown, type Selection, selectRows } from "../../hub/selection.js";
import { COUNTS, compositionPart, shareColumn } from "../../hub/shares.js";
import type { FileParts, ForecastSource, PastObservations, ReadingOptions, SourceFacts } from "../../hub/source.js";
import { mergeJoinFacts } from "../../join/review.js";
import type { Problem } from "../../result/problems.js";
import { isNarrowing, matchRows } from "../../select/match-rows.js";
import type { RowFilter } from "../../select/row-filter.js";
import { constant } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { stackFrames } from "../../table/stack.js";
import { localPath, readFrame } from "../read-table.js";
import type { TruthSource } from "./dataset.js";
import { FileReader } from "./file-reader.js";
import { type FoundHub, findHub } from "./find-hub.js";
import { HubObservations } from "./hub-observations.js";
import { type HubSettings, loadRowFilter, readOptions } from "./hub-options.js";
import { hubLabels } from "./labels.js";
import { lastWindow } from "./last-window.js";

/** The selected files of a hub, to be read one at a time, and its observations, read when first needed. */
export class Hub implements ForecastSource {
  /** The folder or file that was asked for. */
  readonly path: string;
  readonly found: FoundHub;
  readonly layout: Layout;
  readonly settings: HubSettings;
  readonly selection: Selection;
  /** The options `where` and `exclude`, if either is given. */
  readonly filter: RowFilter | undefined;
  readonly files: readonly HubFile[];
  /** Problems with the files' names. */
  readonly problems: readonly Problem[];
  readonly observations: HubObservations;
  private readonly reader = new FileReader();

  static async open(path: string | URL, settings: HubSettings): Promise<Hub> {
    const found = await findHub(localPath(path), settings, (file) => readFrame(file, readOptions(settings)));
    return Hub.of(localPath(path), found, settings);
  }

  /** The option `last` becomes `from` and `to` here, so that threads, the cache and shards all have the same rounds. */
  static async of(path: string, found: FoundHub, settings: HubSettings): Promise<Hub> {
    const { last, ...filter } = await loadRowFilter(settings);
    const hub = new Hub(path, found, { ...settings, last: undefined }, filter);
    const window = last === undefined ? undefined : await lastWindow(hub, last);
    return window ? new Hub(path, found, { ...hub.settings, ...window }, filter) : hub;
  }

  private constructor(path: string, found: FoundHub, settings: HubSettings, filter: RowFilter) {
    this.filter = isNarrowing(filter) ? filter : undefined;
    this.path = path;
    this.found = found;
    this.layout = found.layout;
    this.settings = settings;
    this.selection = readSelection(settings);
    this.observations = new HubObservations(found, settings);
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
    return this.observations.source();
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

  async facts(series: Iterable<string>): Promise<SourceFacts> {
    const loaded = await Promise.all([...new Set(series)].sort().map((name) => this.observations.series(name)));
    const { keys, roles } = this.layout;
    const { models, targets } = this.rowSelection({ round: undefined });
    const passesOver = this.files.length < this.found.files.length || targets !== undefined;
    return {
      paths: this.files.map(({ path }) => path),
      keys,
      roles,
      asked: { models, targets },
      filter: this.filter && {
        asked: this.filter,
        known: knownKeys(this.layout, this.found.files, this.filter, passesOver),
      },
      rounds: roundsOfTasks(this.layout.rules().tasks),
      labels: await hubLabels(this.found),
      listedTargets: this.layout.matching.targets ?? [],
      join: mergeJoinFacts(loaded.flatMap((own) => own?.observations.facts() ?? [])),
      problems: this.problems,
    };
  }

  /**
   * The `history` is read as a truth is, so that its days are summed where the targets are of weeks. Otherwise it is the hub's time
   * series, whatever the forecasts are scored against, since that alone has the versions that each round knew.
   */
  async past(
    series: readonly string[],
    history?: Pick<HubSettings, "truth" | "observed" | "join">,
  ): Promise<PastObservations> {
    const { found, settings } = this;
    const general = { ...settings, truth: undefined, truth_sheet: undefined, observed: undefined, join: undefined };
    const own = new HubObservations(found, {
      ...(settings.truth === undefined ? settings : general),
      prefersVersions: true,
    });
    const hasSeries = own.source()?.paths.some((path) => basename(path).startsWith("time-series"));
    const versioned = history
      ? new HubObservations(found, { ...general, as_of: undefined, ...history })
      : hasSeries
        ? own
        : this.observations;
    const tables: Frame[] = [];
    for (const name of series) {
      const table = (await versioned.series(name))?.observations.allVersions();
      const isOneTarget = this.found.kind === "legacy";
      if (table)
        tables.push(isOneTarget ? table.assign([["target", constant(targetOfSeries(name), table.length)]]) : table);
    }
    const names = versioned.source()?.paths.map((path) => basename(path));
    return { table: stackFrames(tables), shown: names?.join(", ") || undefined };
  }

  /** The rows that the options `where` and `exclude` keep. */
  private narrowed(frame: Frame, result: FileParts): Frame {
    if (!this.filter) return frame;
    const { rows, findings } = matchRows(frame.drop(LONG_COLUMNS), this.filter, this.layout.roles);
    result.findings = [...(result.findings ?? []), findings];
    return frame.takeRising(rows);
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
    const [rules, wanted] = [layout.rules(file), this.selection.outputs];
    const listener = (series: string) => onLookup && ((lookup: Lookup) => onLookup(lookup, series));
    for (const { frame: all, series } of long) {
      let frame = selectRows(all, this.rowSelection(file), layout.roles, result.seen);
      if (frame.length === 0) continue;
      const own = observed ? await this.observations.series(series) : undefined;
      if (observed) result.series.push(series);
      frame = this.narrowed(own?.complete(frame, rules, result.problems) ?? frame, result);
      if (frame.length === 0) continue;
      if (own) frame = (await this.observations.excluder())?.(frame, file, result.problems) ?? frame;
      const lookUp = lookUpIn(own?.observations, listener(series));
      result.parts.push(...splitParts(frame, rules, layout.roles, lookUp, wanted, result.problems));
      if (!own || rules.shares.length === 0 || !wanted.includes("composition")) continue;
      const counts = lookUpIn((await this.observations.series(COUNTS))?.observations, listener(COUNTS));
      const across = shareColumn(rules.tasks.filter(isCompositional), this.settings);
      result.parts.push(
        ...compositionPart(frame, rules, layout.roles, across, { counts, shares: lookUp }, result.problems),
      );
    }
    return result;
  }
}
