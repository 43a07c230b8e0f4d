import { invertCdf } from "../numeric/root.js";
import { betaLower } from "../special/incomplete-beta.js";

/** The two-sided p-value of a t statistic, given as its square. */
export function studentPValue(squared: number, df: number): number {
  return betaLower(df / 2, 0.5, df / (df + squared), squared / (df + squared));
}

/** The number of standard errors on each side of a t interval with this confidence level. */
export function studentCriticalValue(level: number, df: number): number {
  return invertCdf((statistic) => 1 - studentPValue(statistic * statistic, df), level, 2, 0);
}
