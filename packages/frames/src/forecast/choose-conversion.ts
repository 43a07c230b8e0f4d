// Which conversion a call's options ask for. An option that no conversion would use is refused.

import { ForescoreError } from "../error.js";
import type { ForecastTypeName } from "../schema/settings.js";
import { type Conversion, type Conversions, conversionTo } from "./convert.js";
import type { ForecastOptions } from "./options.js";

interface Use {
  readonly option: "quantile_levels" | "draws" | "thresholds" | "comparison";
  readonly from: readonly ForecastTypeName[];
  readonly to: readonly ForecastTypeName[];
}

const WITH_CDF: readonly ForecastTypeName[] = ["quantile", "sample", "cdf", "distribution"];

const USES: readonly Use[] = [
  { option: "quantile_levels", from: ["quantile", "sample", "distribution"], to: ["quantile"] },
  { option: "draws", from: ["quantile", "distribution"], to: ["sample"] },
  { option: "thresholds", from: WITH_CDF, to: ["binary", "ordinal", "cdf"] },
  { option: "comparison", from: WITH_CDF, to: ["binary", "ordinal"] },
];

function eitherOf(names: readonly string[]): string {
  return names.join(", ").replace(/, (?!.*,)/, " or ");
}

function refusal(option: string, message: string): ForescoreError {
  return new ForescoreError("invalid_option", `The option "${option}" ${message}`, { option });
}

/** The options that describe the table as it is given. With `thresholds` or `draws`, the type is that of the result. */
export function optionsOfSource(options: ForecastOptions): ForecastOptions {
  const given = USES.filter(({ option }) => options[option] !== undefined);
  const unused = given.find(({ to }) => !options.type || !to.includes(options.type));
  if (unused) {
    const callers = eitherOf(unused.to.map((type) => `as_forecast_${type}`));
    throw refusal(
      unused.option,
      `is for a conversion to ${eitherOf(unused.to)} forecasts. Use ${callers}, or leave it out.`,
    );
  }
  if (options.comparison !== undefined && options.thresholds === undefined)
    throw refusal("comparison", 'is for a conversion at thresholds. Give the option "thresholds", or leave it out.');
  if (options.thresholds === undefined && options.draws === undefined) return options;
  if (options.event !== undefined)
    throw refusal(
      "event",
      'names a label, which a conversion has no use for. Leave it out; "comparison" sets the event.',
    );
  return { ...options, type: undefined, levels: options.type === "ordinal" ? undefined : options.levels };
}

/** A sentence on how one type converts to another, if it does with an option. */
export function conversionAdvice(from: ForecastTypeName, to: ForecastTypeName): string {
  const use = USES.find((own) => own.from.includes(from) && own.to.includes(to));
  return use ? ` To convert them, call as_forecast_${to} with "${use.option}".` : "";
}

/** The conversion that the options ask of a table of the type `from`, if any. `more` adds conversions. */
export function chooseConversion(
  from: ForecastTypeName,
  options: ForecastOptions,
  more: Conversions,
): Conversion | undefined {
  const to = options.type;
  const use = USES.find(({ option }) => options[option] !== undefined);
  if (!to || (to === from && !use)) return undefined;
  if (use && !use.from.includes(from))
    throw refusal(
      use.option,
      `converts ${eitherOf(use.from)} forecasts, and these are ${from} forecasts. Leave it out.`,
    );
  const conversion = conversionTo(to, from, more);
  if (conversion || !use) return conversion;
  throw refusal(use.option, `needs the rules to convert ${from} forecasts. Use as_forecast_${to} from "forescore".`);
}
