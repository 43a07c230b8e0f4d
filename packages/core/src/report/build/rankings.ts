// Splits an output type's scores into the rankings that a reader chooses between.

import { requireKnown } from "@forescore/frames/forecasts";
import {
  constant,
  counted,
  encode,
  ForescoreError,
  type Frame,
  groupRowsSorted,
  keysAt,
  members,
  NATURAL,
  partition,
  renameSchema,
  SCALE,
  type Schema,
  showList,
} from "@forescore/frames/tables";
import { pairingUnit } from "../../compare/align.js";
import { usableRounds } from "../../compare/uncertainty/dates.js";
import type { RankingPlan } from "../../run/rank.js";
import type { OutputScores } from "../../run/results.js";
import { groupColumns, readScores } from "../../summarise/score-table.js";
import { MODEL, type Ranking } from "../data.js";
import { rowsWhere, textOf } from "../keys.js";

/** A ranking whose tables are not packed yet. */
export interface OpenRanking extends Pick<Ranking, "choice" | "time" | "metric" | "baseline"> {
  readonly schema: Schema;
  readonly frame: Frame;
  readonly details?: Frame;
  readonly tally?: Frame;
}

const MOST_RANKINGS = 500;

/** The frame with its models in the column `model`. Forecasts with no such column are all of one model. */
function withModel(frame: Frame, model: string | undefined): Frame {
  if (model === undefined || !frame.has(model)) return frame.assign([[MODEL, constant("all", frame.length)]]);
  return model === MODEL ? frame : frame.rename(new Map([[model, MODEL]]));
}

/** A ranking's part of a tally, if that is kept by all the columns that name the ranking. Scores per head have the natural scale's. */
function tallyOf(tally: Frame | undefined, keys: Readonly<Record<string, string>>): Frame | undefined {
  const own = Object.entries(keys).flatMap(([name, key]) => {
    if (name !== SCALE || key !== "per_head") return [[name, key]];
    return tally?.has(SCALE) ? [[name, NATURAL]] : [];
  });
  if (!tally || !own.every(([name]) => tally.has(name))) return undefined;
  return tally
    .take(
      rowsWhere(
        tally,
        own.map(([name, wanted]) => [name, (key) => key === wanted]),
      ),
    )
    .drop(Object.keys(keys));
}

/** The first is the target with the most forecasts, on its own scale. `given` is the column of dates that the user named. */
export function rankingsOf(
  { scores: data, details, coverage }: OutputScores,
  plan: RankingPlan,
  given?: string,
): OpenRanking[] {
  const scores = readScores(data);
  const { model } = scores.schema.roles;
  if (given !== undefined) scores.frame.column(given, 'Correct the option "time".');
  const time = given ?? usableRounds(scores);
  const by = groupColumns(scores, plan.options.by).filter((name) => name !== model);
  // Columns that only describe a forecast are not published.
  const used = [...pairingUnit(scores, model ?? MODEL), ...by, model, time, scores.schema.weights, "observed", "count"];
  const all = withModel(scores.frame.drop(scores.keys.filter((name) => !used.includes(name))), model);
  const renamed = renameSchema(scores.schema, (name) => (name === model ? MODEL : name));
  const schema = { ...renamed, roles: { ...renamed.roles, model: MODEL } };
  const { baseline, metric } = plan.options;
  requireKnown("baseline", baseline === undefined ? undefined : [baseline], encode(all.column(MODEL)).values);
  const { ids, count, first } = groupRowsSorted(all.select(by));
  if (count > MOST_RANKINGS) {
    const message = `The report would have ${counted(count, "leaderboard")}, one for each ${showList(by)}, and can have ${MOST_RANKINGS}. Select fewer, or name other columns with the option "by".`;
    throw new ForescoreError("too_many_groups", message);
  }
  const byGroup = partition(ids, count);
  const rankings = Array.from(first, (row, group): OpenRanking => {
    const keys = Object.fromEntries(
      Object.entries(keysAt(all.select(by), row)).map(([name, key]) => [name, textOf(key)]),
    );
    const own = (frame: Frame): Frame => (count === 1 ? frame : frame.take(members(byGroup, group)));
    return {
      choice: { ...(plan.output && { output_type: plan.output }), ...keys },
      schema,
      time: time !== undefined && by.includes(time) ? undefined : time,
      metric,
      baseline,
      frame: own(all.drop(by)),
      details: details && own(details),
      tally: tallyOf(coverage && withModel(coverage, model), keys),
    };
  });
  const isDerived = ({ choice: { scale = NATURAL } }: OpenRanking): number =>
    Number(![NATURAL, "per_head"].includes(scale));
  return rankings.sort((a, b) => isDerived(a) - isDerived(b) || b.frame.length - a.frame.length);
}
