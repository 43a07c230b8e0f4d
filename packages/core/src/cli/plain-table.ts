import { describe, type ForecastOptions } from "@forescore/frames/forecast/describe";
import type { Described } from "@forescore/frames/forecast/pack";
import { modelColumn, nameRoles } from "@forescore/frames/forecast/roles";
import { ROUND_COLUMNS } from "@forescore/frames/hub/layout";
import type { OutputType } from "@forescore/frames/hub/long-table";
import { inRounds, keepKeys, readSelection, requireKnown } from "@forescore/frames/hub/selection";
import { join_observations } from "@forescore/frames/join/join-observations";
import { read_table } from "@forescore/frames/node/read-table";
import type { Problem } from "@forescore/frames/result/problems";
import { problemsOf } from "@forescore/frames/result/result-table";
import { type Frame, toFrame } from "@forescore/frames/table/frame";
import { encode } from "@forescore/frames/table/keys";
import type { ColumnTable } from "arquero";
import { defaultGroups } from "../compare/leaderboard.js";
import { FROM_DISTRIBUTIONS } from "../distribution/convert.js";
import type { Flags } from "./flags.js";
import { refuseFlags, textOptions } from "./input.js";

/** The rows of the models, targets and rounds asked for, in tables that share the names asked for among them. */
export function selectRows(frames: readonly Frame[], { model, target, from, to }: Flags): Frame[] {
  const rounds = readSelection({ from, to });
  const pick = (
    all: readonly Frame[],
    what: string,
    wanted: string[] | undefined,
    columnOf: (frame: Frame) => string | undefined,
  ): Frame[] => {
    if (!wanted) return [...all];
    const nameIn = (frame: Frame): string => columnOf(frame) ?? what;
    requireKnown(
      what,
      wanted,
      frames.flatMap((frame) => encode(frame.column(nameIn(frame), `--${what} needs it.`)).values),
    );
    return all.map((frame) => keepKeys(frame, nameIn(frame), (key) => wanted.includes(key)));
  };
  const picked = pick(pick(frames, "model", model, modelColumn), "target", target, (frame) => defaultGroups(frame)[0]);
  if ((from ?? to) === undefined) return picked;
  return picked.map((frame) =>
    keepKeys(frame, ROUND_COLUMNS.find((name) => frame.has(name)) ?? ROUND_COLUMNS[0], (round) =>
      inRounds(round, rounds),
    ),
  );
}

/** A table that was read, as forecasts with their observations, and the problems of joining those. */
export async function describeTable(table: ColumnTable, flags: Flags): Promise<[Described, readonly Problem[]]> {
  const { type, unit, levels, jointAcross, event, observed, predicted, truth, asOf, outputType } = flags;
  const options: ForecastOptions = {
    type,
    forecast_unit: unit,
    levels,
    joint_across: jointAcross,
    event,
    family: flags.family,
    parameters: flags.parameters,
    output_type: outputType?.join() as OutputType,
  };
  const [selected] = selectRows(
    [nameRoles(toFrame(table), { predicted, observed: truth === undefined ? observed : undefined })],
    flags,
  );
  if (truth === undefined) {
    refuseFlags(flags, ["asOf"], "a file with no --truth");
    return [describe(selected.toTable(), options, FROM_DISTRIBUTIONS), []];
  }
  const joined = join_observations(selected.toTable(), await read_table(truth, textOptions(flags)), {
    observed,
    as_of: asOf,
    on_problem: "ignore",
  });
  return [describe(joined, options, FROM_DISTRIBUTIONS), problemsOf(joined)];
}
