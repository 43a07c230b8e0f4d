// Decides what each column of a wide table holds.

import { ForescoreError } from "../../error.js";
import { invalidOption } from "../../options.js";
import { isMissing } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { columnMeant, plainName } from "../../table/names.js";
import { cellNumber } from "../../table/numbers.js";
import { show, showList, showOptions } from "../../wording.js";
import { bareIntervals, byOwner, numberedColumns, type QuantileColumn, quantileColumns } from "./column-names.js";
import type { WideOptions, WideSettings } from "./options.js";

/** The columns of one model's forecasts. `owner` is "" where their names do not say whose they are. */
export interface ModelColumns {
  readonly owner: string;
  readonly quantiles: readonly QuantileColumn[];
  readonly members: readonly string[];
  readonly point?: string;
}

export interface WideLayout {
  readonly models: readonly ModelColumns[];
  /** Whether each owner is the name of a model, and not just a part of the columns' names. */
  readonly namesModels: boolean;
  /** Further results of the forecasting tool. As keys, they would keep models from being paired. */
  readonly leftOut: readonly string[];
}

const POINT_NAMES = "predicted prediction predictions point_forecast yhat mean _mean point forecast pred fit".split(
  " ",
);
const MEMBER_PREFIX =
  /^(ens|ensemble|member|mem|ens(emble)?_?member|sample|draw|sim|realization|realisation|trajectory)$/;
const STATISTICS = /^_?(mean|median|mode|min|max|sd|std|se|var|variance|mean_se|mean_ci_(lower|upper))$/;
/** The columns of statsforecast's and neuralforecast's results that are no model's. */
const NIXTLA_KEYS = /^(unique_id|ds|cutoff|index|h|horizon|step|fold|window|weights?|population|level_0|unnamed:_0|)$/;

/** Whether most of a column's first cells are numbers. One that is not, such as `#DIV/0!`, is then refused at its place. */
export function holdsMostlyNumbers(frame: Frame, name: string): boolean {
  let [seen, numbers] = [0, 0];
  for (const cell of frame.column(name)) {
    if (isMissing(cell) || cell === "") continue;
    numbers += Number(cellNumber(cell) !== undefined);
    if (++seen === 50) break;
  }
  return 2 * numbers >= seen;
}

function memberColumns(frame: Frame, names: readonly string[], prefix: string | undefined): string[] {
  const families = [...numberedColumns(names)];
  if (prefix === undefined) {
    const known = families.filter(([owner, own]) => own.length > 2 && MEMBER_PREFIX.test(plainName(owner)));
    return known.length === 1 ? known[0][1].map(({ name }) => name) : [];
  }
  if (typeof prefix !== "string") throw invalidOption("members", prefix, "the start of the columns' names");
  const own = families.find(([owner]) => plainName(owner) === plainName(prefix.replace(/[-_. ]+$/, "")))?.[1] ?? [];
  if (own.length > 1) return own.map(({ name }) => name);
  const message = `No two columns are named ${show(prefix)} and a number. The columns are ${showList(frame.names, 20)}. Correct the option "members".`;
  throw new ForescoreError("missing_column", message, { file: frame.source?.file, option: "members" });
}

function givenQuantiles(frame: Frame, quantiles: Readonly<Record<string, number>>): QuantileColumn[] {
  return Object.entries(quantiles).map(([given, level]) => {
    const name = columnMeant(frame, given);
    frame.column(name, 'Correct the option "quantiles".');
    if (typeof level === "number" && level >= 0 && level <= 1) return { name, owner: "", level };
    throw invalidOption("quantiles", level, `a level from 0 to 1 for ${show(given)}`);
  });
}

/** Prophet gives an interval for each component too, and only that of `yhat` is the forecast's. */
function unstatedIntervals(frame: Frame, names: readonly string[], range: number | undefined): QuantileColumn[] {
  if (range !== undefined && !(range >= 1 && range < 100))
    throw invalidOption("interval_range", range, "a range in percent, such as 95");
  const ends = bareIntervals(names, range ?? 80);
  const prophets = ends.filter(({ owner }) => plainName(owner) === "yhat");
  if (prophets.length > 0) return prophets;
  // The interval of statsmodels' mean is not one for an observation, where it gives both.
  const own = ends.some(({ owner }) => owner === "obs_ci") ? ends.filter(({ owner }) => owner === "obs_ci") : ends;
  if (own.length === 0 || range !== undefined) return own;
  const message = `${showList(own.map(({ name }) => name))} are the ends of an interval, and do not say how wide it is. If it is a 95% interval, give ${showOptions({ interval_range: 95 })}. To score point forecasts alone, name their column with the option "predicted".`;
  throw new ForescoreError("missing_option", message, { file: frame.source?.file, option: "interval_range" });
}

function quantilesOf(frame: Frame, names: readonly string[], options: WideOptions): QuantileColumn[] {
  const { quantiles, interval_range } = options;
  const stated = quantiles ? givenQuantiles(frame, quantiles) : quantileColumns(names);
  const unstated = stated.length > 0 ? [] : unstatedIntervals(frame, names, interval_range);
  if (interval_range === undefined || unstated.length > 0) return [...stated, ...unstated];
  const message = `The option "interval_range" is for columns such as "lower" and "upper", which do not state their range. Leave it out.`;
  throw new ForescoreError("invalid_option", message, { option: "interval_range" });
}

/** The rest of a column's name after its owner's, in plain spelling; undefined if it is not that owner's. */
function suffixAfter(owner: string, name: string): string | undefined {
  if (owner === "") return plainName(name);
  return name.startsWith(owner) && /^[-_. ]/.test(name.slice(owner.length))
    ? plainName(name.slice(owner.length + 1))
    : undefined;
}

/** A model's quantiles with its median and its point forecast, from among the columns that are `free`. */
function withCentre(owner: string, quantiles: readonly QuantileColumn[], free: readonly string[], alone: boolean) {
  const named = (word: string): string | undefined =>
    free.find((name) => suffixAfter(owner, name) === word || (alone && plainName(name) === word));
  // Beside `median`, a column such as `q5` may be the 5% quantile. Both then have the level 0.5, and the user is asked.
  const median = quantiles.some(({ name, level }) => level === 0.5 && !/[a-z]5$/i.test(name))
    ? undefined
    : named("median");
  const point =
    free.includes(owner) && owner !== "" ? owner : POINT_NAMES.map(named).find((name) => name !== undefined);
  const all = median === undefined ? quantiles : [...quantiles, { name: median, owner, level: 0.5 }];
  return { owner, quantiles: all, members: [], point };
}

/** In the results of statsforecast and neuralforecast, every further column of numbers is a model's point forecast. */
function nixtlaPoints(free: readonly string[], owners: readonly string[]): ModelColumns[] {
  const isFurther = (name: string, others: readonly string[]): boolean =>
    others.some(
      (owner) =>
        owner !== "" &&
        (name === owner ||
          /^-(median|loc|scale|df|mu|sigma|lambda|\w+_count|logits)/.test(
            name.startsWith(owner) ? name.slice(owner.length) : "",
          )),
    );
  const own = free.filter((name) => !NIXTLA_KEYS.test(plainName(name)) && !isFurther(name, owners));
  return own
    .filter(
      (name) =>
        !isFurther(
          name,
          own.filter((other) => other !== name),
        ),
    )
    .map((name) => ({ owner: name.replace(/-median$/, ""), quantiles: [], members: [], point: name }));
}

/** What a table's columns hold, if it is a wide one. `observed` is its column of observations. */
export function findLayout(frame: Frame, observed: string | undefined, options: WideSettings): WideLayout | undefined {
  const names = frame.names.filter((name) => name !== observed && !options.kept?.includes(name));
  const members = memberColumns(frame, names, options.members);
  const quantiles = members.length > 0 ? [] : quantilesOf(frame, names, options);
  const taken = [...members, ...quantiles.map(({ name }) => name)];
  const free = names.filter((name) => !taken.includes(name) && holdsMostlyNumbers(frame, name));
  const owners = byOwner(quantiles);
  const hasModels = frame.names.some((name) => /^model(_id)?$/.test(plainName(name)));
  const isNixtla =
    frame.has("ds") &&
    (frame.has("unique_id") || (frame.has("y") && !frame.has("yhat"))) &&
    !hasModels &&
    !owners.has("yhat") &&
    !owners.has("");

  let models: ModelColumns[] = Array.from(owners, ([owner, own]) => withCentre(owner, own, free, owners.size === 1));
  if (members.length > 0) models = [{ owner: "", quantiles: [], members }];
  else if (isNixtla) models.push(...nixtlaPoints(free, [...owners.keys()]));
  else if (models.length === 0) {
    const point = free.find((name) => ["yhat", "point_forecast", "_mean"].includes(plainName(name)));
    if (point === undefined) return undefined;
    models = [{ owner: "", quantiles: [], members: [], point }];
  }
  if (models.length === 0) return undefined;

  const used = models.flatMap(({ quantiles: own, point }) => [...own.map(({ name }) => name), point]);
  const components = frame.has("yhat") ? bareIntervals(free, 80).flatMap(({ name, owner }) => [name, owner]) : [];
  const isFurther = (name: string): boolean =>
    [...components, ...(frame.has("yhat") ? ["trend", "cap", "floor"] : [])].includes(name) ||
    STATISTICS.test(plainName(name)) ||
    POINT_NAMES.includes(plainName(name)) ||
    (isNixtla && name === "index") ||
    [...models.map(({ owner }) => owner), ...numberedColumns(members).keys()].some(
      (owner) =>
        owner !== "" &&
        (isNixtla ? suffixAfter(owner, name) !== undefined : STATISTICS.test(suffixAfter(owner, name) ?? "")),
    );
  return {
    models,
    namesModels: (isNixtla && members.length === 0) || models.length > 1 || (!hasModels && /-lo-\d/.test(taken.join())),
    leftOut: free.filter((name) => !used.includes(name) && isFurther(name)),
  };
}

/** Advice for a table in which no predictions were found, if it has numbered columns that could be an ensemble's members. */
export function membersAdvice(frame: Frame): string {
  const [family] = [...numberedColumns(frame.names)].filter(([owner, own]) => owner !== "" && own.length > 2);
  if (!family) return "";
  const [prefix, columns] = family;
  return ` If ${show(columns[0].name)} to ${show(columns.at(-1)?.name)} are the members of an ensemble, give ${showOptions({ members: prefix })}.${/^[pq]/i.test(prefix) ? ' If they are quantiles, give their levels in the option "quantiles".' : ""}`;
}
