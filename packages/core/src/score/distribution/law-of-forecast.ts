import { type DistributionBlock, isEnsemble } from "@forescore/frames/forecasts";
import { show } from "@forescore/frames/tables";
import { type AnyFamily, findFamily, type Law, lawOf, namesOf } from "@forescore/metrics/kernels";

export type ParameterNames = Pick<DistributionBlock, "family" | "parameters" | "components">;

/** Why a forecast's rows make no distribution. */
export interface LawFault {
  readonly code: string;
  readonly message: string;
}

/** The Ecological Forecasting Initiative's names, where they are not the rules' own. */
const EFI_NAMES: Readonly<Record<string, ReadonlyMap<string, string>>> = {
  norm: new Map([
    ["mu", "mean"],
    ["sigma", "sd"],
  ]),
  lnorm: new Map([
    ["mu", "meanlog"],
    ["sigma", "sdlog"],
  ]),
};

/** In a table, only these take their defaults. A row for any other that is absent is more likely lost than meant. */
const OPTIONAL = ["lower", "upper", "mass", "lmass", "umass", "w"];

/** Stands for the rule's name in the rules' messages, and is cut off again. */
const CALLER = "forecast";

function faultOf(code: string, error: unknown): LawFault {
  if (!(error instanceof RangeError || error instanceof TypeError)) throw error;
  const text = error.message.replace(`${CALLER}: `, "");
  return { code, message: `The forecast has no scores: ${text}` };
}

function namedValues(
  family: AnyFamily,
  { parameters, components }: ParameterNames,
  values: ArrayLike<number>,
): Map<string, number[]> {
  const named = new Map<string, number[]>();
  const [known, empty] = [family.parameters.flatMap(namesOf), new Set<string>()];
  parameters.forEach((given, k) => {
    const name = EFI_NAMES[family.names[0]]?.get(given) ?? given;
    // A wide table of several families has empty cells for the others' parameters.
    if (Number.isNaN(values[k])) empty.add(name);
    else named.set(name, [...(named.get(name) ?? []), values[k]]);
  });
  const size = new Set(components).size;
  if (size > 1 && !family.mixture)
    throw new RangeError(`the family ${family.names[0]} has no components. For a mixture, use mixnorm.`);
  for (const parameter of family.parameters) {
    const names = namesOf(parameter);
    const count = names.reduce((total, name) => total + (named.get(name)?.length ?? 0), 0);
    const defaulted =
      count === 0 &&
      OPTIONAL.includes(parameter.name) &&
      parameter.default !== undefined &&
      !names.some((name) => empty.has(name));
    const misspelt = [...named.keys()].some((name) => !known.includes(name));
    if (count < size && !defaulted && !misspelt)
      throw new RangeError(`the parameter ${names.map(show).join(" or ")} has no value. Give it one.`);
    if (names.some((name) => (named.get(name)?.length ?? 0) > size))
      throw new RangeError(`the parameter ${show(parameter.name)} is given twice. Give it once.`);
  }
  return named;
}

/** The distribution that a forecast's rows describe, or why they describe none. */
export function lawOfForecast(names: ParameterNames, values: ArrayLike<number>): Law | LawFault {
  const bernoulli = names.family.toLowerCase() === "bernoulli";
  if (isEnsemble(names.family)) {
    return {
      code: "unknown_family",
      message:
        "The forecast is an ensemble, in a table of distributions. Score its rows apart, or the file with score_hub.",
    };
  }
  let family: AnyFamily;
  try {
    family = findFamily(CALLER, bernoulli ? "binom" : names.family);
  } catch (error) {
    return faultOf("unknown_family", error);
  }
  try {
    const withSize = {
      ...names,
      parameters: [...names.parameters, "size"],
      components: [...names.components, names.components[0]],
    };
    const named = bernoulli
      ? namedValues(family, withSize, [...Array.from(values), 1])
      : namedValues(family, names, values);
    return lawOf(
      CALLER,
      family.names[0],
      Object.fromEntries([...named].map(([name, own]) => [name, family.mixture ? own : own[0]])),
    );
  } catch (error) {
    return faultOf("invalid_parameters", error);
  }
}

export function isLaw(result: Law | LawFault): result is Law {
  return !("code" in result);
}
