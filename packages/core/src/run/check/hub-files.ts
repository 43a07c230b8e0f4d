import { Hub, type HubChecker } from "@forescore/frames/files";
import { ProblemList } from "@forescore/frames/forecasts";
import type { Problem } from "@forescore/frames/tables";
import { checkOptionsFor, hubSettingsIn, type RouteOptions } from "../options.js";
import { type CheckResult, checkForecasts, inFileOrder } from "./forecasts.js";

/** The faults that packing finds in rows which no list in the config has been held to. */
const FAULTS_OF_OLD_FILES = ["unknown_output_type", "invalid_level", "invalid_threshold", "unpaired_draws"];

/** What scoring lists, but a hub allows: asymmetric levels and equal draws are no fault of the team's. */
const ALLOWED = [
  "unpaired_levels",
  "undefined_score",
  "different_levels",
  "different_dimensions",
  "outside_thresholds",
  "partly_observed",
];

/**
 * Checks a path in a hubverse hub, where it is `below` the top folder. The hub's own rules come first. The files that
 * have its columns are then packed as for scoring, which counts their forecasts.
 */
export async function checkHubFiles(
  checker: HubChecker,
  { path, root, below }: { readonly path: string; readonly root: string; readonly below: string },
  options: RouteOptions,
): Promise<CheckResult> {
  checkOptionsFor("hub", options);
  const isNew = below !== "";
  const found = new ProblemList();
  const files = checker.outputFiles(below);
  const sound = new Set<string | undefined>();
  for (const [number, file] of files.entries()) {
    if (await checker.checkOutput(file, isNew, found)) sound.add(file);
    options.on_progress?.({ done: number + 1, total: files.length, file });
  }
  let forecasts = 0;
  // Opening the hub refuses a selection that leaves no file, so that a misspelt model does not pass in silence.
  if (sound.size > 0 || checker.selectsNothing(below)) {
    const packed = await checkForecasts(
      { kind: "hub", path, hub: await Hub.open(path, hubSettingsIn(options)) },
      options,
    );
    const faulty = new Set(found.problems.map(({ file }) => file));
    const counts = ({ code, file }: Problem): boolean => {
      if (!isNew && FAULTS_OF_OLD_FILES.includes(code)) return sound.has(file);
      // With observations, the user has asked whether the forecasts can be scored.
      return (
        (options.truth !== undefined || code === "unreadable_file") && !faulty.has(file) && !ALLOWED.includes(code)
      );
    };
    for (const { code, message, file, line, unit, output } of packed.problems) {
      // A file that lies deeper than scoring looks for a hub is read alone, and named as it was given.
      const problem = { code, message, file: packed.root === undefined ? below : file, line, unit, output };
      if (counts(problem)) found.add(problem);
    }
    forecasts = packed.forecasts;
  }
  checker.checkStrays(below, found);
  const otherFiles = await checker.checkOthers(below, isNew, found);
  const { problems } = found;
  const order = new Set([...files, ...problems.flatMap(({ file }) => file ?? [])]);
  return { forecasts, otherFiles, root, problems: inFileOrder(problems, [...order]) };
}
