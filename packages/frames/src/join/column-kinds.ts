// What a column's name suggests, for judging a join. These guesses never pair columns: they only decide what is worth a warning.

import type { Frame } from "../table/frame.js";
import { distinctKeys } from "../table/keys.js";
import { plainName } from "../table/names.js";
import { cellNumber } from "../table/numbers.js";
import { holdsDates } from "../table/time.js";

/** The usual names of a column of observations, likeliest first. */
export const OBSERVED_NAMES = ["observed", "true_value", "oracle_value", "observation", "value"];

const named =
  (pattern: RegExp) =>
  (name: string): boolean =>
    pattern.test(plainName(name.replace(/([a-z])([A-Z])/g, "$1_$2")));

/** Columns that tell apart several attempts at one case, such as models or scenarios. They all share its observation. */
export const namesAttempt = named(
  /model|team|method|forecaster|expert|scenario|version|experiment|config|source|replicate|(^|_)(run|file|filename|scale|seed|fold|user|who)(_|$)/,
);

/** Columns that say when a forecast was made. */
export const namesRound = named(
  /origin|cutoff|issue|made|created|submi|^pub|round|nowcast_|init|vintage|as_of|^(forecast|reference)_/,
);

/** Columns that say where an observation came from or how sure it is, or that spell a key out. */
export const namesProvenance = named(
  /source|provider|status|version|vintage|release|revision|quality|provisional|final|note|comment|flag|file|url|commit|(_name|_label)$/,
);

export const namesHorizon = named(/horizon|lead|ahead|^(h|fh|lag|step|(day|week|month)s_out)$/);

export const namesTime = named(/date|time|period|(^|_)(day|epiweek|week|wk|month|quarter|year|season|hour|t|ds)(_|$)/);

export const namesTarget = named(
  /^(target|variable|target_type|target_variable|target_name|outcome|signal|disease|pathogen|indicator)$/,
);

export const namesPlace = named(/^(location|country|state|region|place|site|station|geo_value)(_code|_id)?$/);

/** Columns of numbers that say what is observed, where most such columns are further measurements. */
export const namesNumericKey = named(/^(depth|age|altitude|fips|zip)(_m|_code|_group)?$/);

/** Columns that tell apart the rows of one forecast, under names that `as_forecast` may yet be told of. */
export const namesPosition = named(
  /quantile|percentile|sample|draw|member|ensemble|label|category|output_type|^(q|p|prob\w*|tau|level|iter\w*|type|family)$/,
);

/** Names that the rows of one forecast may differ in, but that keys have as often. */
const mayNameKey = named(/label|category|^(level|type)$/);

/** Whether a column tells apart the rows of one forecast. Labels do only if labels are what is observed. */
export function isPositionColumn(frame: Frame, name: string, observesLabels: boolean): boolean {
  if (!namesPosition(name) || !mayNameKey(name) || observesLabels) return namesPosition(name);
  const isPosition = (key: unknown): boolean =>
    cellNumber(key) !== undefined || /^(point|quantile|mean|median|sample|pmf|cdf|category|bin)$/i.test(`${key}`);
  return distinctKeys(frame.column(name)).every(isPosition);
}

/** Beside a column of models, these can as well say what is forecast. */
export const mayNameSubject = named(/team|source/);

/** Whether a column's name or its keys show that it holds times. */
export function isTimeColumn(frame: Frame, name: string): boolean {
  return namesTime(name) || holdsDates(frame.column(name));
}
