import { HubChecker, type HubCheckOptions, inspect, isData, placeInHub } from "@forescore/frames/files";
import { ProblemList, TABLE_FILE } from "@forescore/frames/forecasts";
import { ForescoreError, UselessOption } from "@forescore/frames/tables";
import { openInput } from "../open.js";
import { type RouteOptions, warnOfOptions } from "../options.js";
import { type CheckResult, checkForecasts } from "./forecasts.js";
import { checkHubFiles } from "./hub-files.js";

const NOTHING: CheckResult = { forecasts: 0, problems: [] };

/** The endings of the files that can hold a table. */
const TABLE_ENDING = /\.(csv|tsv|json|jsonl|ndjson|parquet|pq|arrows?|feather|ipc|xls[xm]|rda|rdata|rds)(\.gz)?$/i;

/** Checks paths of any kind, as a pull request has them. Each hub's config is read once. */
export class PathChecker {
  private readonly hubs = new Map<string, Promise<HubChecker>>();

  constructor(private readonly stdin?: AsyncIterable<Uint8Array>) {}

  async check(path: string, options: RouteOptions & HubCheckOptions): Promise<CheckResult> {
    const isFile = inspect(path)?.isFile() ?? false;
    if (isFile && !isData(path)) return NOTHING;
    const place = path === "-" ? undefined : placeInHub(path);
    if (!place) return this.checkOutsideHub(path, options);
    const opening = this.hubs.get(place.root) ?? HubChecker.open(place.root, options);
    this.hubs.set(place.root, opening);
    const checker = await opening;
    if (checker.knows(place.below)) return checkHubFiles(checker, { path, ...place }, options);
    const strays = new ProblemList();
    checker.checkStrays(place.below, strays);
    if (strays.problems.length > 0) return { forecasts: 0, problems: strays.problems, root: place.root };
    if (isFile && !TABLE_ENDING.test(path)) return NOTHING;
    try {
      const result = await this.checkOutsideHub(path, options);
      options.warn?.(`${path} is outside the hub's folders, so it is not held to the hub's rules.`);
      return result;
    } catch (error) {
      // A folder, or a table in the top folder, is taken for forecasts. Other files that the layout has no place for need not be.
      const mustBeRead = !isFile || (TABLE_FILE.test(path) && !place.below.includes("/"));
      if (mustBeRead || !(error instanceof ForescoreError) || error instanceof UselessOption) throw error;
      options.warn?.(`${path} is not checked, as it is outside the hub's folders and is not read as forecasts.`);
      return NOTHING;
    }
  }

  private async checkOutsideHub(path: string, options: RouteOptions & HubCheckOptions): Promise<CheckResult> {
    const input = await openInput(path, options, this.stdin);
    warnOfOptions(options, ["submitted"], "files outside a hubverse hub's folder of model output");
    return checkForecasts(input, options);
  }
}
