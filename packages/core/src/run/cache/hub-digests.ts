// Digests of what a hub's scores rest on, by which the cache and shards tell whether it is the same.

import { basename, join } from "node:path";
import { filesBelow, type Hub, inspect, isFolder, readOptions } from "@forescore/frames/files";
import type { HubFile, TargetRules } from "@forescore/frames/forecasts";
import { MATCHING_OPTIONS } from "@forescore/frames/forecasts";
import type { ScoringOptions } from "../plan.js";
import { fileDigest, sha256 } from "./digest.js";

const byRules = new WeakMap<TargetRules, string>();

/** Of what the config says of a file. The files of a round share their rules, so each set is digested once. */
export function configDigest({ layout }: Hub, file: HubFile): string {
  const rules = layout.rules(file);
  const digest =
    byRules.get(rules) ?? sha256(JSON.stringify([rules.pmf, rules.cdf, rules.joint, rules.unordered, rules.shares]));
  byRules.set(rules, digest);
  return digest;
}

/** Gives a digest of `options` and all that a file's forecasts are made from, besides its content and the observations. */
export function readingDigests(hub: Hub, options: unknown): (file: HubFile) => string {
  const { found, layout, settings, truth } = hub;
  const matching = [MATCHING_OPTIONS.map((name) => settings[name]), truth?.anomalies && fileDigest(truth.anomalies)];
  const common = sha256(
    JSON.stringify([options, found.kind, layout.signature, readOptions(settings), matching, hub.filter]),
  );
  return (file) => sha256(common + configDigest(hub, file) + JSON.stringify([file, hub.rowSelection(file)]));
}

/** Of the files that a hub's observations come from; undefined if they were given as a table or a pipe. */
export function truthDigest({ truth }: Hub): string | undefined {
  // Reading a pipe here would leave nothing for the run.
  if (!truth?.paths.length || !truth.paths.every((path) => isFolder(path) || inspect(path)?.isFile())) return undefined;
  const digests = truth.paths.map((path) =>
    isFolder(path)
      ? filesBelow(path).map((below) => [below, fileDigest(join(path, below))])
      : [basename(path), fileDigest(path)],
  );
  return sha256(JSON.stringify([digests, truth.config, truth.anomalies && fileDigest(truth.anomalies)]));
}

/** The options of scoring as plain data, with the content of the history in place of its path. */
export function scoringDigest(options: ScoringOptions): unknown[] {
  const { metrics, transform, offset, history, season, keep_observed } = options;
  return [
    metrics,
    transform,
    offset,
    typeof history === "string" ? fileDigest(history) : undefined,
    season,
    keep_observed,
  ];
}
