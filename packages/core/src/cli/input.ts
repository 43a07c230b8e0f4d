import { ForescoreError } from "@forescore/frames/error";
import { describe, type ForecastOptions } from "@forescore/frames/forecast/describe";
import type { Described } from "@forescore/frames/forecast/pack";
import { modelColumn, nameRoles } from "@forescore/frames/forecast/roles";
import { join_observations } from "@forescore/frames/join/join-observations";
import { read_table, readStream } from "@forescore/frames/node/read-table";
import { type Frame, toFrame } from "@forescore/frames/table/frame";
import { encodeSorted, keyText } from "@forescore/frames/table/keys";
import { show, showList } from "@forescore/frames/wording";
import { defaultGroups } from "../compare/leaderboard.js";
import type { Flags } from "./flags.js";
import type { Terminal } from "./terminal.js";

export async function readInput(input: string, terminal: Terminal): Promise<Frame> {
  return toFrame(await (input === "-" ? readStream(terminal.stdin, "standard input") : read_table(input)));
}

function keepKeys(frame: Frame, flag: string, name: string | undefined, wanted: readonly string[] | undefined): Frame {
  if (wanted === undefined) return frame;
  const { codes, values } = encodeSorted(frame.column(name ?? flag, `--${flag} needs it.`));
  const texts = values.map(keyText);
  const unknown = wanted.find((key) => !texts.includes(key));
  if (unknown !== undefined) {
    const known = showList(
      texts.filter((text) => text !== null),
      60,
    );
    throw new ForescoreError(`unknown_${flag}`, `There is no ${flag} ${show(unknown)}. Choose from ${known}.`);
  }
  const kept = texts.map((text) => text !== null && wanted.includes(text));
  return frame.filter((row) => kept[codes[row]]);
}

/** The rows of the models and targets asked for. */
export function selectRows(frame: Frame, flags: Flags): Frame {
  const models = keepKeys(frame, "model", modelColumn(frame), flags.model);
  return keepKeys(models, "target", defaultGroups(frame)[0], flags.target);
}

/** A table that was read, as forecasts with their observations. */
export async function describeInput(input: Frame, flags: Flags): Promise<Described> {
  const { type, unit, levels, jointAcross, event, observed, predicted, truth } = flags;
  const options: ForecastOptions = { type, forecast_unit: unit, levels, joint_across: jointAcross, event };
  const selected = selectRows(input, flags);
  if (truth === undefined) return describe(selected.toTable(), { ...options, observed, predicted });
  const forecasts = nameRoles(selected, { predicted }).toTable();
  return describe(join_observations(forecasts, await read_table(truth), { observed }), options);
}
