// The names of the families, as a type. `metrics` has the families and the same list, and a test holds both to them.

type Continuous =
  | "norm"
  | "logis"
  | "t"
  | "lapl"
  | "mixnorm"
  | "2pexp"
  | "2pnorm"
  | "exp"
  | "exp2"
  | "expM"
  | "gamma"
  | "csg0"
  | "lnorm"
  | "llapl"
  | "llogis"
  | "beta"
  | "unif"
  | "gev"
  | "gpd";

type Bounded = `${"t" | "c" | "gtc"}${"norm" | "logis" | "t"}`;

type Discrete = "binom" | "hyper" | "nbinom" | "pois";

type LongName =
  | `${"" | "log-" | "two-piece-"}normal`
  | `${"" | "log-"}${"logistic" | "laplace"}`
  | `${"" | "shifted-" | "two-piece-"}exponential`
  | `${"truncated" | "censored"} ${"normal" | "logistic" | "t"}`
  | `generalised-${"extreme-value" | "pareto"}`
  | `${"" | "negative-"}binomial`
  | "student t"
  | "normal-mixture"
  | "exponential-with-mass"
  | "censored-shifted-gamma"
  | "uniform"
  | "hypergeometric"
  | "poisson";

/** A family's short or long name. An editor offers these, and any other spelling is allowed. */
export type FamilyName = Continuous | Bounded | Discrete | LongName | (string & {});
