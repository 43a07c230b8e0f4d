import { ForescoreError } from "@forescore/frames/tables";
import type { Input } from "../run/open.js";
import type { RouteOptions } from "../run/options.js";
import { checkRanking, type RankingOptions } from "../run/rank.js";
import type { Results } from "../run/results.js";
import { resultsOf } from "../run/route.js";
import { openPaths } from "../run/several-files.js";
import { tuneEngine } from "./engine.js";
import { withProgress } from "./print/progress.js";
import type { Terminal } from "./terminal.js";

/** Runs a step of the route that may score a hub, and shows how far it is. */
export function whileScoring<T>(
  inputs: readonly Input[],
  options: RouteOptions,
  terminal: Terminal,
  step: (options: RouteOptions) => Promise<T>,
): Promise<T> {
  if (inputs[0].kind !== "hub") return step(options);
  tuneEngine();
  return withProgress(terminal, "Scored", (on_progress) => step({ ...options, on_progress }));
}

/** The results of a command's arguments: forecasts, or saved scores. */
export async function openResults(
  paths: readonly string[],
  options: RouteOptions & RankingOptions,
  terminal: Terminal,
): Promise<Results> {
  const inputs = await openPaths(paths, options, terminal.stdin);
  checkRanking(inputs[0], options);
  return whileScoring(inputs, options, terminal, (own) => resultsOf(inputs, own));
}

/** The metric that ranks, for a command that shows only one. */
export function requireOneMetric({ metric }: RankingOptions): string | undefined {
  const names = [metric ?? []].flat();
  if (names.length > 1)
    throw new ForescoreError("usage", `--metric is ${names}. This command compares by one metric at a time.`);
  return names[0];
}
