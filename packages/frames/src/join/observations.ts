import { ForescoreError } from "../error.js";
import { OUTPUT_TYPES, type OutputType, rowsByOutputType } from "../forecast/long-table.js";
import { ROLE_NAMES } from "../forecast/roles.js";
import { matchRules } from "../forecast/types/orders.js";
import type { KeyRoles } from "../schema/key-roles.js";
import type { LabelOrder } from "../schema/settings.js";
import { type Column, DictionaryColumn, isMissing } from "../table/column.js";
import type { Frame } from "../table/frame.js";
import { type Groups, groupRows } from "../table/groups.js";
import { keysAt, keyText } from "../table/keys.js";
import { cellNumber, notANumber } from "../table/numbers.js";
import { show, showKeys, showList } from "../wording.js";
import { namesPlace, namesTarget } from "./column-kinds.js";
import { hasDailySeries } from "./daily.js";
import { doubtfulObservations, type ValueRange } from "./doubtful.js";
import { fixedKeys, keepFixedKeys } from "./fixed-keys.js";
import { KeyNumbering, type Keys } from "./key-index.js";
import { keyValues } from "./mismatch.js";
import { amongLabels, cdfObservations, type Indicators } from "./outcomes.js";
import { pairTables, tablesOfTarget } from "./pair-tables.js";
import { NEVER_KEYS, type Pairing, type PairingOptions } from "./pairing.js";
import { showSources, sumsOfObservations } from "./provenance.js";
import type { JoinFacts } from "./review.js";
import { holdsText, joinsByTime, refuseUnpairedKey, spareKeys } from "./unpaired.js";
import { latestVersions } from "./versions.js";

export interface ObservationOptions extends PairingOptions {
  /** In a table with a column `as_of`: use what was known then. By default, the latest versions. */
  readonly as_of?: string;
  /** For keys such as an age group: the value that means all together, which observations without that key are of. */
  readonly totals?: Readonly<Record<string, unknown>>;
  readonly ranges?: readonly ValueRange[];
  /** Whether a config gives the targets' periods, with which the observations' are compared elsewhere. */
  readonly knowsPeriods?: boolean;
  /** Turns the paired observations into those of the targets, as counts into shares. */
  adapt?(pairing: Pairing): Pairing;
}

/** These output types share one observed value, so one's oracle rows serve for another. */
export const VALUE_TYPES = ["quantile", "median", "mean", "sample"];

type Index = Map<Keys[number], unknown>;

/** What is worked out once for each set of columns that forecasts are joined by. */
interface Join {
  readonly by: readonly string[];
  readonly numbering: KeyNumbering;
  readonly spare: ReturnType<typeof spareKeys>;
  readonly indices: Map<string | undefined, Index>;
}

/**
 * A table of observations, to be looked up by forecasts' keys: a plain one, a time series with versions, or a hubverse
 * oracle. A missing key is a key like any other; a missing observation is no observation.
 */
export class Observations {
  readonly frame: Frame;
  readonly pairing: Pairing;
  private readonly tables: readonly Frame[];
  private readonly ranges: readonly ValueRange[];
  private readonly fixed: ReturnType<typeof fixedKeys>;
  private readonly roles: KeyRoles;
  private readonly option: string;
  private readonly knowsPeriods: boolean;
  private readonly asOf: string | undefined;
  private readonly byType: Map<string | null, Int32Array> | undefined;
  private readonly joins = new Map<string, Join>();

  /** `columns` are those that the forecasts may have. */
  constructor(tables: readonly Frame[], columns: readonly string[], roles: KeyRoles, options: ObservationOptions = {}) {
    this.tables = tablesOfTarget(tables, roles, options);
    const paired = pairTables(this.tables, columns, roles, options);
    this.pairing = options.adapt?.(paired) ?? paired;
    this.ranges = options.ranges ?? [];
    this.fixed = fixedKeys(paired, columns, options);
    this.frame = this.pairing.frame;
    this.roles = roles;
    this.option = options.option ?? "join";
    this.knowsPeriods = options.knowsPeriods ?? false;
    this.asOf = options.as_of;
    if (this.asOf !== undefined) this.frame.column("as_of", 'The option "as_of" needs observations with versions.');
    this.byType = this.frame.has("output_type") ? rowsByOutputType(this.frame) : undefined;
  }

  /** In an oracle, other output types repeat these values, or hold only 0 and 1. */
  private valueRows(): Frame {
    const type = VALUE_TYPES.find((own) => this.byType?.has(own));
    return type ? this.frame.takeRising(this.byType?.get(type) as Int32Array) : this.frame;
  }

  /** Every version of the values, as `observed`, under the forecasts' names for the keys. */
  allVersions(): Frame {
    const [rows, { keys, observed }] = [this.valueRows(), this.pairing];
    const { times, labels } = this.joinOf(keys).spare;
    const names = new Set([...keys, ...times, ...labels, "as_of"]);
    return rows.select([...names].filter((name) => rows.has(name))).assign([["observed", rows.column(observed)]]);
  }

  /** What the review of a join needs. */
  facts(): JoinFacts {
    const { keys, shown, complete } = this.pairing;
    const { times, labels } = this.joinOf(keys).spare;
    const { given, assumed } = this.fixed;
    const fixed = Object.entries({ ...given, ...assumed }).map(([name, key]) => `, ${name} = ${show(key)}`);
    const types = VALUE_TYPES.filter((type) => this.byType?.has(type));
    const current = {
      ...this.pairing,
      frame: latestVersions(this.valueRows(), [...keys, ...times, ...labels], this.asOf),
    };
    return {
      observedKeys: keyValues(this.frame.select(keys)),
      shown: shown + fixed.join(""),
      source: showSources(this.tables, current.frame),
      sums: sumsOfObservations(current, this.roles),
      doubts: doubtfulObservations(current, this.roles, this.byType && types.length === 0 ? [] : this.ranges),
      assumed,
      complete,
      byTime: joinsByTime(this.pairing, keys, this.roles),
      daily: !this.knowsPeriods && this.roles.targets.length > 0 && hasDailySeries(this.pairing, this.roles),
      knowsPeriods: this.knowsPeriods,
      spareYears: keyValues(
        this.frame.select(this.frame.names.filter((name) => /^(epi_?)?year$/i.test(name) && !keys.includes(name))),
      ),
      observesLabels: this.byType !== undefined || holdsText(this.frame.column(this.pairing.observed)),
      spareTime: times.length > 0,
      spareKeys: keyValues(this.frame.select(labels.filter((name) => namesTarget(name) || namesPlace(name)))),
    };
  }

  private joinOf(names: readonly string[], header = names): Join {
    const by = this.pairing.keys.filter((name) => names.includes(name));
    if (by.length === 0 && !this.pairing.complete) {
      const message = `The forecasts (${showList(header)}) and the observations (${showList(this.frame.source?.header ?? this.frame.names)}) share no key column. Give the keys the same names in both, or pair them as in "location=place" with the option "${this.option}".`;
      throw new ForescoreError("no_shared_columns", message);
    }
    let join = this.joins.get(JSON.stringify(by));
    if (!join) {
      join = {
        by,
        numbering: new KeyNumbering(this.frame, by),
        spare: spareKeys(this.pairing, by, this.roles),
        indices: new Map(),
      };
      this.joins.set(JSON.stringify(by), join);
    }
    return join;
  }

  /**
   * Each row's observation, or null. `forecasts` is of one output type, with its columns named for their roles. `groups`
   * are any whose rows agree in every key, and `orders` are those of a cdf's labels.
   */
  lookUp(forecasts: Frame, output: OutputType, groups?: Groups, orders: readonly LabelOrder[] = []): Column {
    const { ids, first } =
      groups ??
      groupRows(forecasts.drop([...ROLE_NAMES, ...NEVER_KEYS].filter((name) => !this.pairing.keys.includes(name))));
    const found = this.find(forecasts, output, first);
    // Rows with no level or draw may be of a binary forecast, whose observations can be labels.
    const numeric =
      ["mean", "median", "distribution"].includes(output) ||
      forecasts.has("quantile_level") ||
      forecasts.has("sample_id");
    if (numeric) this.requireNumbers(found);
    if (output === "pmf") return new DictionaryColumn(ids, this.byType ? found : amongLabels(found, forecasts));
    if (output !== "cdf" || !this.byType) return new DictionaryColumn(ids, found);
    const labels = Array.from(matchRules(forecasts.take(first), orders), (rule) => orders[rule]?.levels);
    return cdfObservations(found, ids, forecasts.column(OUTPUT_TYPES.cdf.id), labels);
  }

  private requireNumbers(found: readonly unknown[]): void {
    const bad = found.find((value) => cellNumber(value) === undefined);
    if (bad === undefined) return;
    const { observed } = this.pairing;
    const place = this.frame.place(Array.from(this.frame.column(observed)).indexOf(bad));
    throw new ForescoreError("not_numeric", notANumber(observed, bad), place);
  }

  /** Whether the values in one of the forecasts' columns cannot change what `find` does. Only the model's can be so. */
  ignores(name: string): boolean {
    const { given, assumed } = this.fixed;
    return name === this.roles.model && !this.frame.has(name) && !Object.hasOwn({ ...given, ...assumed }, name);
  }

  /** What is known of the keys of a frame's rows, or of those given: a value, a label, a cdf's indicators, or null. */
  find(frame: Frame, output: OutputType, rows?: Int32Array): unknown[] {
    const join = this.joinOf(frame.names, frame.source?.header);
    if (join.spare.times.length + join.spare.labels.length > 0)
      refuseUnpairedKey(rows ? frame.take(rows) : frame, this.pairing, join.by, join.spare, this.roles, this.option);
    const types = output === "pmf" ? ["pmf"] : [...new Set([output, ...VALUE_TYPES])];
    const indices = this.byType
      ? types.filter((type) => this.byType?.has(type)).map((type) => this.index(join, type))
      : [this.index(join)];
    const keys = join.numbering.keysOf(frame, rows);
    const results = new Array<unknown>(keys.length);
    for (let i = 0; i < keys.length; i++) {
      let found: unknown;
      for (let k = 0; found === undefined && k < indices.length && keys[i] !== -1; k++) found = indices[k].get(keys[i]);
      // Two observations for one key are an error only if a forecast has that key.
      if (typeof found === "function") throw found();
      results[i] = found ?? null;
    }
    keepFixedKeys(results, frame, rows, { ...this.fixed.given, ...this.fixed.assumed });
    return results;
  }

  private index(join: Join, type?: string): Index {
    let index = join.indices.get(type);
    if (!index) {
      const rows = type === undefined ? this.frame : this.frame.take(this.byType?.get(type) ?? []);
      // A newer version replaces an observation of the same thing, and not one of another date or group.
      const own = [...join.by, ...join.spare.times, ...join.spare.labels];
      index = this.buildIndex(this.versionsInForce(rows, own, type), join, type);
      join.indices.set(type, index);
    }
    return index;
  }

  /** An oracle's rows of one unit may differ in their version. Of several labels that were marked as observed, the latest is. */
  private versionsInForce(rows: Frame, keys: readonly string[], type: string | undefined): Frame {
    if (!rows.has("as_of") || (type !== "pmf" && type !== "cdf")) return latestVersions(rows, keys, this.asOf);
    const latest = latestVersions(rows, [...keys, "output_type_id"], this.asOf);
    const marks = latest.column(this.pairing.observed);
    return type === "cdf"
      ? latest
      : latestVersions(
          latest.filter((row) => Number(marks.at(row)) === 1),
          keys,
          this.asOf,
        );
  }

  private buildIndex(frame: Frame, { by, numbering }: Join, type?: string): Index {
    const numbers = numbering.keysOf(frame);
    const values = frame.column(this.pairing.observed);
    const idOf = (row: number): string | null => keyText(frame.column("output_type_id").at(row));
    const index: Index = new Map();
    for (let row = 0; row < frame.length; row++) {
      const cell = values.at(row);
      if (isMissing(cell) || (type === "pmf" && Number(cell) !== 1)) continue;
      const key = numbers[row];
      if (type === "cdf") {
        if (!index.has(key)) index.set(key, []);
        (index.get(key) as Indicators).push([idOf(row) ?? "", Number(cell) === 1]);
        continue;
      }
      const value = type === "pmf" ? idOf(row) : cell;
      const earlier = index.get(key);
      if (earlier === undefined) index.set(key, value);
      else if (typeof earlier !== "function" && keyText(earlier) !== keyText(value))
        index.set(key, () => this.conflict(frame, by, [(numbers as unknown[]).indexOf(key), row], [earlier, value]));
    }
    return index;
  }

  private conflict(frame: Frame, by: readonly string[], [first, row]: number[], values: unknown[]): ForescoreError {
    const differing = frame.names.filter(
      (name) =>
        ![...NEVER_KEYS, this.pairing.observed].includes(name) &&
        keyText(frame.column(name).at(first)) !== keyText(frame.column(name).at(row)),
    );
    const fix =
      differing.length > 0
        ? `They differ in ${showList(differing)}. Keep one, or give the forecasts the column that tells them apart. If they have it under another name, give ${show(`NAME=${differing[0]}`)} to the option "${this.option}".`
        : "Keep one, or give both tables the column that tells them apart.";
    const message = `There are two observations, ${values.map(show).join(" and ")}, for ${showKeys(keysAt(frame.select(by), row))}. ${fix}`;
    return new ForescoreError("conflicting_observations", message, frame.place(row));
  }
}
