// Parquet and Arrow store decimals and times as integers in some unit.

import { ForescoreError } from "../../error.js";
import { show } from "../../wording.js";

/** The largest size of a time that a `Date` can hold, in milliseconds from 1970. */
const LATEST = 8.64e15;

/** The double nearest to `unscaled` / 10^`scale`. Dividing would round twice, and make 2363 into 2362.9999999999995. */
export function nearestDouble(unscaled: bigint | number, scale: number): number {
  return Number(`${unscaled}e${-scale}`);
}

export function timeOutOfRange(file: string, name: string): ForescoreError {
  const fault = `The column ${show(name)} has a time that is out of range: more than 270,000 years from now, or outside its day.`;
  return new ForescoreError("unsupported_column", `${fault} Correct it or make it null, and save again.`, { file });
}

/** The millisecond in which a time falls, given as ticks from 1970. */
export function timeOfTicks(ticks: bigint, perSecond: bigint, file: string, name: string): Date {
  const scaled = ticks * 1000n;
  // Division rounds towards zero, which before 1970 is upwards.
  const time = Number(scaled / perSecond) - Number(scaled % perSecond < 0n);
  if (Math.abs(time) > LATEST) throw timeOutOfRange(file, name);
  return new Date(time);
}
