import { UselessOption } from "../../error.js";

import { anomalyExcluder, type Excluder } from "../../hub/anomalies.js";
import { type Completer, type Layout, MATCHING_OPTIONS, type MatchingOptions } from "../../hub/layout.js";
import { COUNTS } from "../../hub/shares.js";
import { type ObservationOptions, Observations } from "../../join/observations.js";
import { choice, invalidOption } from "../../options.js";
import { lazily } from "../../result/changes.js";
import { keyRoles } from "../../schema/key-roles.js";
import { timeOption } from "../../table/time.js";
import { readFrame } from "../read-table.js";
import type { ReadFile, TruthSource } from "./dataset.js";
import type { FoundHub } from "./find-hub.js";
import { type HubOptions, readOptions } from "./hub-options.js";
import { findTruth } from "./truth.js";

/** One series of a hub's observations, and the function that gives forecasts the keys that joining it needs. */
export interface Series {
  readonly observations: Observations;
  readonly complete: Completer;
}

/** A hub's observations, each series read when it is first needed. */
export class HubObservations {
  /** Where they are; undefined if there are none. */
  readonly source: () => TruthSource | undefined;
  /** The function that leaves out the forecasts which the hub does not score, if it lists any. */
  readonly excluder: () => Promise<Excluder | undefined>;
  /** How they are joined. A legacy hub's have been paired and reduced to one column of values already. */
  readonly options: ObservationOptions & MatchingOptions;
  private readonly layout: Layout;
  private readonly loaded = new Map<string, Promise<Series | undefined>>();

  constructor(found: FoundHub, settings: HubOptions & { readonly prefersVersions?: boolean }) {
    const { layout, kind } = found;
    const { observed, join: columns, truth_target, truth_keys, date_offset, truth_period, share_across } = settings;
    const useless = MATCHING_OPTIONS.find(
      (name) => settings[name] !== undefined && !layout.matching.options?.includes(name),
    );
    if (useless)
      throw new UselessOption(
        useless,
        layout.rules().tasks.length > 0 ? "this hub's targets" : "files that have no hubverse config",
      );
    if (date_offset !== undefined && !Number.isInteger(date_offset))
      throw invalidOption("date_offset", date_offset, "a whole number of days");
    if (truth_period !== undefined) choice("truth_period", truth_period, ["day", "week", "month"]);
    this.layout = layout;
    this.options = {
      ...(kind === "legacy" ? {} : { observed, join: columns }),
      truth_target,
      truth_keys,
      date_offset,
      truth_period,
      share_across,
      as_of: timeOption("as_of", settings.as_of),
    };
    const reading = {
      ...readOptions(settings, layout.textColumns),
      sheet: settings.truth_sheet,
      offered: { sheet: "truth_sheet" },
    };
    const read: ReadFile = (path, name) => readFrame(path, reading, name);
    this.source = lazily(() => findTruth(found, settings, read));
    this.excluder = lazily(async () => {
      const path = this.source()?.anomalies;
      return path === undefined ? undefined : anomalyExcluder(await read(path));
    });
  }

  series(name: string): Promise<Series | undefined> {
    if (!this.loaded.has(name)) this.loaded.set(name, this.load(name));
    return this.loaded.get(name) as Promise<Series | undefined>;
  }

  private async load(name: string): Promise<Series | undefined> {
    const tables = (await this.source()?.load(name)) ?? [];
    if (tables.length === 0) return undefined;
    const { layout, options } = this;
    const { targets, totals, ranges, pairsLoneDate, knowsPeriods, keysFor, adapt, completer } = layout.matching;
    const keys = keysFor?.(tables) ?? layout.keys;
    const observations = new Observations(tables, keys, keyRoles(keys, layout.roles), {
      ...options,
      targets,
      totals,
      ranges: name === COUNTS ? [] : ranges,
      pairsLoneDate,
      knowsPeriods,
      adapt: adapt && ((pairing) => adapt(pairing, name, options)),
    });
    return { observations, complete: completer?.(observations.pairing, options) ?? ((rows) => rows) };
  }
}
