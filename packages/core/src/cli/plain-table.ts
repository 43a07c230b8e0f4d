import { read_table } from "@forescore/frames/files";
import {
  type Described,
  describe,
  type ForecastOptions,
  join_observations,
  nameRoles,
  type OutputType,
} from "@forescore/frames/forecasts";
import { type Problem, problemsOf, toFrame } from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { FROM_DISTRIBUTIONS } from "../score/distribution/convert.js";
import type { Flags } from "./flags.js";
import { refuseFlags, textOptions } from "./input.js";
import { RowSelector } from "./select-rows.js";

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
  const selector = new RowSelector(flags);
  const selected = selector.select(
    nameRoles(toFrame(table), { predicted, observed: truth === undefined ? observed : undefined }),
  );
  selector.finish();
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
