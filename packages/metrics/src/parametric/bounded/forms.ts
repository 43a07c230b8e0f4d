import { BOUND, type Family, type Parameter, PROBABILITY } from "../family.js";
import type { Base } from "./base.js";
import { censoredLogs, type Generalised, generalised } from "./generalised.js";

/** A base with its parameters: location, scale and, for Student's t, df. The bounds and masses follow those. */
export interface Parent {
  readonly parameters: readonly Parameter[];
  /** Gets the third parameter. */
  base(df: number): Base;
  readonly crpsFault?: (df: number) => string | undefined;
}

export type Form = "plain" | "truncated" | "censored" | "generalised";

const BOUNDS: readonly Parameter[] = [
  { name: "lower", range: BOUND, default: -Infinity },
  { name: "upper", range: BOUND, default: Infinity },
];
const MASSES: readonly Parameter[] = [
  { name: "lmass", range: PROBABILITY, default: 0 },
  { name: "umass", range: PROBABILITY, default: 0 },
];

function boundsFault(lower: number, upper: number, lmass = 0, umass = 0): string | undefined {
  if (lower >= upper) return `lower is ${lower} and upper is ${upper}. Give a lower bound below the upper.`;
  if (lmass + umass >= 1) return `lmass is ${lmass} and umass is ${umass}. Give masses that sum to less than 1.`;
  if (lmass > 0 && !Number.isFinite(lower)) return `lmass is ${lmass} and lower is ${lower}. Give a finite lower.`;
  if (umass > 0 && !Number.isFinite(upper)) return `umass is ${umass} and upper is ${upper}. Give a finite upper.`;
  return undefined;
}

type Reader = (a: number, b: number, c: number, d: number, e: number, f: number, g?: number) => Generalised;

/** Reads a family's positional parameters into the shared distribution. */
export function reader({ parameters, base }: Parent, form: Form): Reader {
  const hasDf = parameters.length > 2;
  return (location, scale, c, d, e, f, g = 0) => {
    const lower = form === "plain" ? -Infinity : hasDf ? d : c;
    const upper = form === "plain" ? Infinity : hasDf ? e : d;
    if (form === "censored") return generalised().censor(base(c), location, scale, lower, upper);
    if (form !== "generalised") return generalised().truncate(base(c), location, scale, lower, upper);
    return generalised().truncate(base(c), location, scale, lower, upper, hasDf ? f : e, hasDf ? g : f);
  };
}

function faultOf(form: Form, hasDf: boolean): Family["fault"] {
  if (form === "plain") return undefined;
  if (form !== "generalised") return (_a, _b, c, d, e) => (hasDf ? boundsFault(d, e) : boundsFault(c, d));
  return (_a, _b, c, d, e, f, g = 0) => (hasDf ? boundsFault(d, e, f, g) : boundsFault(c, d, e, f));
}

/** The family of one form of a parent. */
export function familyOf(parent: () => Parent, form: Form, names: readonly string[]): Family {
  const { parameters, base, crpsFault } = parent();
  const hasDf = parameters.length > 2;
  const read = reader(parent(), form);
  const logs: Family["logs"] =
    form === "plain"
      ? (y, a, b, c) => censoredLogs(base(c), y, a, b, -Infinity, Infinity)
      : form === "censored"
        ? (y, a, b, c, d, e) => censoredLogs(base(c), y, a, b, hasDf ? d : c, hasDf ? e : d)
        : (y, a, b, c, d, e, f, g = 0) => read(a, b, c, d, e, f, g).logs(y);
  return {
    names,
    parameters: [...parameters, ...(form === "plain" ? [] : BOUNDS), ...(form === "generalised" ? MASSES : [])],
    fault: faultOf(form, hasDf),
    crpsFault: crpsFault && ((_a, _b, df) => crpsFault(df)),
    crps: (y, a, b, c, d, e, f, g = 0) => read(a, b, c, d, e, f, g).crps(y),
    logs,
    cdf: (x, a, b, c, d, e, f, g = 0) => read(a, b, c, d, e, f, g).cdf(x),
    mass: (x, a, b, c, d, e, f, g = 0) => read(a, b, c, d, e, f, g).mass(x),
    quantile: (p, a, b, c, d, e, f, g = 0) => read(a, b, c, d, e, f, g).quantile(p),
    mean: (a, b, c, d, e, f, g = 0) => read(a, b, c, d, e, f, g).mean(),
    variance: (a, b, c, d, e, f, g = 0) => read(a, b, c, d, e, f, g).variance(),
  };
}
