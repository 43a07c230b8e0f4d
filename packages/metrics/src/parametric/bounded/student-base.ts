import { studentLogGrowth, studentLogPeak, studentMills } from "../../special/student.js";
import type { Parameter } from "../family.js";
import { LOCATION, SCALE } from "../location-scale.js";
import { type Base, survival } from "./base.js";
import type { Parent } from "./forms.js";
import { normalBase } from "./normal-base.js";

const DF: Parameter = {
  name: "df",
  range: { holds: (x) => x > 0, wanted: "a number above 0, which may be infinite" },
};

function dfFault(df: number): string | undefined {
  return df > 1
    ? undefined
    : `df is ${df}, and the CRPS needs the untruncated t to have a finite mean. Give a df above 1.`;
}

class Student implements Base {
  tailIndex = Number.NaN;
  logPeak = Number.NaN;

  at(df: number): this {
    if (df !== this.tailIndex) this.logPeak = studentLogPeak(df);
    this.tailIndex = df;
    return this;
  }

  logRatio(x: number, d: number): number {
    return -0.5 * (this.tailIndex + 1) * studentLogGrowth(x, d, this.tailIndex);
  }

  slope(x: number): number {
    return -(this.tailIndex + 1) / (this.tailIndex / x + x);
  }

  mills(x: number): number {
    return studentMills(x, this.tailIndex, this.logPeak);
  }

  moment(x: number): number {
    const df = this.tailIndex;
    return (df / (df - 1)) * Math.exp(this.logPeak - 0.5 * (df - 1) * studentLogGrowth(0, x, df));
  }

  /** K f is a multiple of a t density with 2 df - 1 degrees of freedom. */
  spread(x: number): number {
    const df = this.tailIndex;
    product ??= new Student();
    const stretch = Math.sqrt(2 - 1 / df);
    const tail = survival(product.at(2 * df - 1), x * stretch);
    return ((2 * df) / (df - 1) / stretch) * Math.exp(2 * this.logPeak - product.logPeak) * tail;
  }
}

let shared: Student | undefined;
let product: Student | undefined;

/** Student's t, valid until the next call. Where 2 df could overflow, it is the normal to every digit. */
function studentBase(df: number): Base {
  if (df > 1e300) return normalBase();
  shared ??= new Student();
  return shared.at(df);
}

export const student = (): Parent => ({ parameters: [LOCATION, SCALE, DF], base: studentBase, crpsFault: dfFault });
