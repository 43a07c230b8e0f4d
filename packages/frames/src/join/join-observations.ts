import { ForescoreError } from "../error.js";
import {
  asLongTable,
  isOutputType,
  OUTPUT_TYPES,
  type OutputType,
  rowsByOutputType,
  withRoles,
} from "../forecast/long-table.js";
import { checkOptions, dateOption, type Names, nameList } from "../options.js";
import { type Problem, type ProblemOptions, reportProblems } from "../result/problems.js";
import { annotate, annotationsOf, ResultTable } from "../result/result-table.js";
import { type Column, isMissing } from "../table/column.js";
import { type Frame, type TableLike, toFrame } from "../table/frame.js";
import { encode } from "../table/keys.js";
import { showList } from "../wording.js";
import { explainMismatch, keyValues } from "./mismatch.js";
import { type ObservationOptions, Observations } from "./observations.js";

export interface JoinOptions extends ObservationOptions, ProblemOptions {
  /** The key columns. By default, those that both tables have. */
  readonly by?: Names;
}

/** Each row's observation, whether the table is of one forecast type or is a hub's, with several output types. */
function observedColumn(forecasts: Frame, observations: Observations, by: readonly string[]): Column {
  const long = asLongTable(forecasts);
  if (!long) {
    const output = (["pmf", "cdf"] as OutputType[]).find((name) => forecasts.has(OUTPUT_TYPES[name as "pmf"].id));
    return observations.lookUp(forecasts, by, output ?? "quantile");
  }
  const observed = new Array<unknown>(long.length).fill(null);
  for (const [output, rows] of rowsByOutputType(long)) {
    if (!isOutputType(output)) continue;
    const found = observations.lookUp(withRoles(long.take(rows), output), by, output);
    for (let i = 0; i < rows.length; i++) observed[rows[i]] = found.at(i);
  }
  return observed;
}

/** The problem of observations that do not say which target they are of, and so would be given to several. */
export function unnamedTarget(column: string, targets: readonly unknown[]): Problem {
  const message = `The observations have no column "${column}", so they would serve for all of ${showList(targets)}. Add that column, or keep the forecasts of one target.`;
  return { code: "ambiguous_target", message };
}

function joinProblems(joined: Frame, observations: Frame, by: readonly string[]): Problem[] {
  const observed = joined.column("observed");
  const unmatched = joined.select(by).filter((row) => isMissing(observed.at(row)));
  const matchedShare = 1 - unmatched.length / joined.length;
  const problems = explainMismatch(keyValues(unmatched), keyValues(observations.select(by)), matchedShare);
  for (const name of ["target", "target_type", "variable"].filter(
    (column) => joined.has(column) && !by.includes(column),
  )) {
    const { values } = encode(
      joined
        .select([name])
        .filter((row) => !isMissing(observed.at(row)))
        .column(name),
    );
    // A legacy hub's targets differ only in their horizon, as in "2 wk ahead inc death".
    const targets = new Set(values.map((target) => String(target).replace(/^-?\d+ \w+ ahead /, "")));
    if (targets.size > 1) problems.push(unnamedTarget(name, [...targets]));
  }
  return problems;
}

/**
 * Adds the column `observed` to a table of forecasts, from a plain table of observations, a time series with versions
 * or a hubverse oracle. Every row stays: one with no match has a missing observation, and `as_forecast` then lists it.
 */
export function join_observations(
  forecasts: TableLike,
  observations: TableLike,
  options: JoinOptions = {},
): ResultTable {
  checkOptions("join_observations", options, ["by", "observed", "as_of", "on_problem"]);
  const left = toFrame(forecasts);
  if (left.has("observed") && !Array.from(left.column("observed")).every(isMissing)) {
    const message = 'The forecasts already have observations, in the column "observed". Drop that column first.';
    throw new ForescoreError("name_clash", message);
  }
  const right = new Observations(toFrame(observations), left.names, {
    observed: options.observed,
    as_of: dateOption("as_of", options.as_of),
  });
  const by = options.by === undefined ? right.sharedKeys(left.names) : nameList("by", options.by);
  const joined = left.assign([["observed", observedColumn(left, right, by)]]);
  const problems = joinProblems(joined, right.frame, by);
  reportProblems("join_observations", problems, options);
  return annotate(new ResultTable(...joined.tableArguments()), { ...annotationsOf(forecasts), problems });
}
