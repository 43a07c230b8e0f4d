// The members' forecasts, checked with no look at the observations.

import {
  type Block,
  type CategoryBlock,
  type CdfBlock,
  type CompositionBlock,
  forecastType,
  type Packed,
  pack,
  predictionsAt,
  type QuantileBlock,
  type SettledTable,
} from "@forescore/frames/forecasts";
import { constant, type Label, rowKey, unitKey } from "@forescore/frames/tables";

/** What a forecast's values stand for. Only forecasts of one shape can be combined. */
export interface Shape {
  /** Equal for equal shapes. */
  readonly key: string;
  /** Its levels, thresholds or categories, in the order of the values. */
  readonly positions: readonly Label[];
}

/** One model's forecast of one case. */
export interface Member {
  /** Its number among the table's forecasts. */
  readonly forecast: number;
  readonly block: Block;
  readonly shape: Shape;
  readonly values: Float64Array;
}

/** The problems with which a forecast is still scored, but is no distribution to combine. */
const DISQUALIFYING = ["missing_prediction", "crossing_quantiles", "decreasing_cdf", "infinite_value"];

/** Packs a table as if nothing had been observed, so that an outcome cannot decide who is a member. */
export function packUnobserved(table: SettledTable): Packed {
  const frame = table.frame.assign([["observed", constant(null, table.frame.length)]]);
  return pack({ ...table, frame, inherited: [] }, "check");
}

function shapeOfBlock(block: Block): Shape {
  const { levels, thresholds, labels } = block as Partial<QuantileBlock & CdfBlock & CategoryBlock>;
  const positions = Array.from<Label>(levels ?? thresholds ?? labels ?? []);
  return { key: JSON.stringify(positions), positions };
}

function jointShape(block: Block, index: number, dimensions: string): Shape {
  const { hasMean, dimensions: count, predicted } = block as Partial<CompositionBlock> & Block;
  const parts = hasMean?.[index] ? (predicted.cols === count ? "a mean" : "draws and a mean") : "";
  return { key: `${dimensions} ${parts}`, positions: [] };
}

/** Each forecast as a member, or else the code of the problem that keeps it from being one. */
export function readMembers({ rows, blocks, settings }: Packed): (Member | string)[] {
  const members = new Array<Member | string>(rows.count);
  const dimensions = settings.joint_across && forecastType(settings.type).scoredOn?.(rows);
  for (const block of blocks) {
    const shared = shapeOfBlock(block);
    block.forecasts.forEach((forecast, index) => {
      const shape = dimensions ? jointShape(block, index, dimensions[forecast]) : shared;
      members[forecast] = { forecast, block, shape, values: predictionsAt(block, index) };
    });
  }
  const { names, columns } = rows.units;
  const [disqualified, anyFault] = [new Map<string, string>(), new Map<string, string>()];
  for (const { code, unit } of rows.problems) {
    if (unit) (DISQUALIFYING.includes(code) ? disqualified : anyFault).set(unitKey(unit, names), code);
  }
  for (let forecast = 0; forecast < rows.count; forecast++) {
    if (!rows.listed[forecast] && members[forecast]) continue;
    const key = rowKey([...columns.values()], forecast);
    members[forecast] = disqualified.get(key) ?? members[forecast] ?? anyFault.get(key) ?? "missing_prediction";
  }
  return members;
}
