// A case is a forecast's unit without the model. Its members are the forecasts of it that can be combined.

import type { ForecastRows, SettledTable } from "@forescore/frames/forecasts";
import {
  encodeSorted,
  type ForecastTypeName,
  ForescoreError,
  groupRows,
  keysAt,
  keyText,
  type Problem,
  partition,
  members as rowsOfGroup,
  show,
  showList,
  takeNumbers,
} from "@forescore/frames/tables";
import { type Member, packUnobserved, readMembers, type Shape } from "./members.js";
import { type MembershipOptions, weighMembers } from "./membership.js";

export interface Case {
  /** In the order of the models' names, so that no result depends on the order of rows. Their values have one shape. */
  readonly members: readonly Member[];
  /** One a member, each above 0. */
  readonly weights: Float64Array;
  /** A member that gave exactly the case's shape, and whose rows the ensemble's are modelled on. */
  readonly template: Member;
}

export interface Cases {
  readonly rows: ForecastRows;
  readonly modelColumn: string;
  /** The members' names. */
  readonly models: readonly string[];
  /** The columns that name a case. */
  readonly keys: readonly string[];
  readonly cases: readonly Case[];
  readonly problems: Problem[];
}

/** The types whose values still mean the same when some are taken away, with what their positions are called. */
const SEPARATE_POSITIONS: Partial<Record<ForecastTypeName, string>> = { quantile: "levels", cdf: "thresholds" };

/** The first member of the commonest shape. Of shapes that are equally common, the one with most values wins. */
function commonest(members: readonly Member[]): Member {
  const counts = new Map<string, number>();
  for (const { shape } of members) counts.set(shape.key, (counts.get(shape.key) ?? 0) + 1);
  if (counts.size === 1) return members[0];
  const votes = ({ shape }: Member): number => counts.get(shape.key) ?? 0;
  return members.toSorted((a, b) => votes(b) - votes(a) || b.values.length - a.values.length)[0];
}

function leftOut(rows: ForecastRows, forecast: number, reason: string): Problem {
  return rows.problemOf(forecast, "member_left_out", `The forecast is left out of the ensemble, as ${reason}`);
}

/** The member with its values in the case's shape, if it has them all. What it loses is listed. */
function conform(member: Member, shape: Shape, rows: ForecastRows, problems: Problem[]): Member[] {
  if (member.shape.key === shape.key) return [member];
  const own = member.shape.positions;
  const noun = SEPARATE_POSITIONS[rows.reader.settings.type];
  const lacking = shape.positions.filter((position) => !own.includes(position));
  if (noun && lacking.length === 0) {
    const extra = own.filter((position) => !shape.positions.includes(position));
    const message = `The ensemble does not use the ${noun} ${showList(extra)}, which most members lack. Give all members the same ${noun}.`;
    problems.push(rows.problemOf(member.forecast, "member_cut", message));
    const places = shape.positions.map((position) => own.indexOf(position));
    return [{ ...member, shape, values: takeNumbers(member.values, places) }];
  }
  const kind = noun ?? (own.length > 0 ? "categories" : "dimensions");
  const fault = lacking.length > 0 ? `it lacks the ${kind} ${showList(lacking)}` : `its ${kind} are not the others'`;
  problems.push(leftOut(rows, member.forecast, `${fault}. Give all members the same ${kind}.`));
  return [];
}

/** Arranges a table's forecasts by case. Every forecast of a member is either used or listed. */
export function casesOf(table: SettledTable, options: MembershipOptions): Cases {
  const modelColumn = table.schema.roles.model;
  if (modelColumn === undefined) {
    const message = `There is no column of models among ${showList(table.frame.names)}. Call the column that tells the members apart "model".`;
    throw new ForescoreError("missing_column", message);
  }
  const packed = packUnobserved(table);
  const { rows } = packed;
  const { codes, values } = encodeSorted(rows.units.column(modelColumn));
  const names = values.map((value) => keyText(value) ?? "");
  const { weights, problems } = weighMembers(names, modelColumn, options);
  const weightOf = (forecast: number): number | undefined => weights.get(names[codes[forecast]]);
  const keys = table.schema.unit.filter((name) => name !== modelColumn && rows.units.has(name));
  const { ids, count } = groupRows(rows.units.select(keys));
  const byModel = partition(codes as Int32Array, names.length).order.filter((own) => weightOf(own) !== undefined);
  const byCase = partition(ids as Int32Array, count, byModel);
  const candidates = readMembers(packed);

  const cases: Case[] = [];
  for (let group = 0; group < count; group++) {
    const forecasts = rowsOfGroup(byCase, group);
    const sound: Member[] = [];
    for (const forecast of forecasts) {
      const member = candidates[forecast];
      if (weightOf(forecast) === 0) continue;
      if (typeof member !== "string") sound.push(member);
      else problems.push(leftOut(rows, forecast, `it has the problem ${show(member)}. Correct the forecast.`));
    }
    if (sound.length > 0) {
      const template = commonest(sound);
      const members = sound.flatMap((member) => conform(member, template.shape, rows, problems));
      cases.push({ members, template, weights: Float64Array.from(members, (own) => weightOf(own.forecast) ?? 0) });
    } else if (forecasts.length > 0) {
      const message = "No member with a weight above 0 has a sound forecast of this case, so it has no ensemble.";
      problems.push({ code: "no_ensemble", message, unit: keysAt(rows.units.select(keys), forecasts[0]) });
    }
  }
  if (weights.size > 1 && byCase.offsets.every((end, i) => i === 0 || end - byCase.offsets[i - 1] < 2)) {
    const message = `No two members agree in ${showList(keys)}, so nothing is combined. If a column describes the model and not the case, leave it out with the option "forecast_unit".`;
    problems.push({ code: "no_shared_cases", message });
  }
  return { rows, modelColumn, models: [...weights.keys()], keys, cases, problems };
}
