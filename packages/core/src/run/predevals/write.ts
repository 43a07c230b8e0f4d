// Writes the files of the hubverse dashboard. The hub is scored once for each transform, and that serves all the sets.

import { mkdir, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { atomicWrite, fileError, Hub, writeFrame } from "@forescore/frames/files";
import { type OutputType, roundsOfTasks, type Task } from "@forescore/frames/forecasts";
import { compareTimes, ForescoreError, type Frame, notesOf, type Problem, toFrame } from "@forescore/frames/tables";
import { collectFiles } from "../collect.js";
import type { RouteOptions } from "../options.js";
import type { LoadedResults } from "../results.js";
import { mergeScored, scoreSource } from "../route.js";
import type { DashboardConfig } from "./config.js";
import { optionsFile } from "./options-file.js";
import { checkSets, type PlannedTarget, planTargets, tasksOfConfig } from "./plan.js";
import { dashboardTable, type Forecasts, inSet, ofTarget, submittedTasks } from "./tables.js";

/** The first round that any set needs, if all of them have one. */
function firstRound({ sets }: DashboardConfig, round: string): string | undefined {
  const firsts: (string | undefined)[] = sets.map(
    ({ from, where }) => from ?? where[round]?.map(String).sort(compareTimes)[0],
  );
  return firsts.includes(undefined) ? undefined : (firsts as string[]).sort(compareTimes)[0];
}

/** Scores the output types of some targets that share a transform. */
async function scoreTargets(
  whole: Hub,
  targets: readonly PlannedTarget[],
  from: string | undefined,
  options: RouteOptions,
): Promise<{ forecasts: Forecasts; results: LoadedResults }> {
  const columns = targets.flatMap((target) => target.columns);
  const outputs = [...new Set(columns.map(({ output }) => output))];
  const metricsOf = (output: OutputType): string[] => [
    ...new Set(columns.flatMap((own) => (own.output === output ? own.metric : []))),
  ];
  const metrics = Object.fromEntries(outputs.map((output) => [output, metricsOf(output)]));
  const hasFiles =
    from !== undefined && whole.files.some(({ round }) => round !== undefined && compareTimes(round, from) >= 0);
  const hub = await Hub.of(whole.path, whole.found, {
    ...whole.settings,
    output_types: outputs,
    from: hasFiles ? from : undefined,
  });
  const { scale, offset } = targets[0].transform ?? {};
  const offsetSetting = `"offset" in the "args" of a log_shift transform of that target`;
  const scored = await scoreSource(hub, { ...options, metrics, transform: scale, offset, offsetSetting });
  const results = await mergeScored(scored);
  const forecasts = outputs.map((output) => {
    const scores = results.outputs().find((own) => own.output === output)?.scores;
    const unobserved = collectFiles(
      scored.files.map(([k, file]) => [k, { ...file, outputs: file.outputs.filter((part) => part.unobserved) }]),
      output,
    ).unobserved?.stacked().frame;
    return [
      output,
      { scores: scores && { frame: toFrame(scores), schema: notesOf(scores).schema }, unobserved },
    ] as const;
  });
  return { forecasts: new Map(forecasts), results };
}

/** Writes a table, or removes that of an earlier run if it now has no rows. */
async function writeTable(path: string, frame: Frame): Promise<void> {
  try {
    await (frame.length > 0 ? mkdir(dirname(path), { recursive: true }) : rm(path, { force: true }));
  } catch (error) {
    throw fileError(error, path);
  }
  if (frame.length > 0) await writeFrame(path, frame);
}

export interface Dashboard {
  readonly tables: number;
  /** Those of each scoring pass. */
  readonly results: readonly LoadedResults[];
  /** The problems of the sets' overall tables. A breakdown would only repeat them. */
  readonly problems: readonly Problem[];
}

export async function writeDashboard(
  hub: Hub,
  config: DashboardConfig,
  out: string,
  options: RouteOptions,
): Promise<Dashboard> {
  const tasks: readonly Task[] = tasksOfConfig(hub, config);
  const { round } = hub.layout.roles;
  if (tasks.length === 0 || round === undefined)
    throw new ForescoreError(
      "not_a_hub",
      "The dashboard is for a hubverse hub. Give the folder that has hub-config/tasks.json.",
      { file: hub.path },
    );
  checkSets(config, tasks);
  const planned = planTargets(hub, config, tasks);
  const transformOf = ({ transform }: PlannedTarget): string => `${transform?.scale} ${transform?.offset}`;
  const [tables, results, problems]: [[string, Frame][], LoadedResults[], Problem[]] = [[], [], []];
  // Targets with no transform go with the first pass, which has the natural scale too.
  const passes = [...new Set(planned.filter(({ transform }) => transform).map(transformOf))];
  const passOf = (target: PlannedTarget): number => Math.max(0, passes.indexOf(transformOf(target)));
  for (let pass = 0; pass < Math.max(1, passes.length); pass++) {
    const targets = planned
      .filter((target) => passOf(target) === pass)
      .sort((a, b) => Number(!a.transform) - Number(!b.transform));
    const scored = await scoreTargets(hub, targets, firstRound(config, round), options);
    results.push(scored.results);
    for (const target of targets) {
      const own = ofTarget(scored.forecasts, target);
      for (const set of config.sets) {
        const forecasts = inSet(own, set, round, roundsOfTasks(tasks));
        const submitted = submittedTasks(forecasts, hub.layout.keys);
        for (const by of [[], ...target.breakdowns.map((name) => [name])]) {
          const table = dashboardTable(forecasts, submitted, target, by);
          tables.push([join(out, "scores", target.id, set.name, ...by, "scores.csv"), table.frame]);
          const keys = { target_id: target.id, eval_set: set.name };
          const found =
            table.frame.length > 0
              ? table.problems
              : [{ code: "empty_set", message: "The set has no scores, so nothing is written for it." }];
          if (by.length === 0)
            problems.push(...found.map((problem: Problem) => ({ ...problem, unit: { ...keys, ...problem.unit } })));
        }
      }
    }
  }
  const written = tables.filter(([, frame]) => frame.length > 0).length;
  if (written === 0) return { tables: 0, results, problems };
  // Nothing is written until all is known, so that a failed run leaves the last dashboard whole.
  for (const [path, frame] of tables) await writeTable(path, frame);
  await mkdir(out, { recursive: true }).catch((error) => Promise.reject(fileError(error, out)));
  await atomicWrite(join(out, "predevals-options.json"), `${JSON.stringify(optionsFile(config, planned), null, 2)}\n`);
  return { tables: written, results, problems };
}
