import { isTimeColumn, namesHorizon } from "../join/column-kinds.js";
import { KeyNumbering } from "../join/key-index.js";
import type { Pairing } from "../join/pairing.js";
import { lazily } from "../result/changes.js";
import { dayOf, daysOf, dayText, weekdayOf } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { distinctKeys } from "../table/keys.js";

/** How often a series is observed: every day, or on one weekday, from 0 for Sunday. */
export type Rhythm = "daily" | number;

function rhythmOf(days: ReadonlySet<number>): Rhythm | undefined {
  if ([...days].some((day) => days.has(day + 1))) return "daily";
  const weekdays = new Set(Array.from(days, weekdayOf));
  return weekdays.size === 1 ? [...weekdays][0] : undefined;
}

/** The dates on which a hub's series are observed. A series is a combination of the keys that are not times. */
export class Calendar {
  readonly seriesKeys: readonly string[];
  /** Whether any two dates are a day apart. If none are, no series is daily. */
  readonly hasDays: boolean;
  private readonly dates: ReadonlySet<number>;
  private readonly series: () => { numbering: KeyNumbering; rhythms: Map<unknown, Rhythm | undefined> };

  constructor({ frame, keys }: Pairing, date: string) {
    this.seriesKeys = keys.filter((name) => name !== date && !namesHorizon(name) && !isTimeColumn(frame, name));
    this.dates = new Set(distinctKeys(frame.column(date)).map(dayOf).filter(Number.isFinite));
    this.hasDays = rhythmOf(this.dates) === "daily";
    this.series = lazily(() => {
      const numbering = new KeyNumbering(frame, this.seriesKeys);
      const days = daysOf(frame.column(date));
      const observed = new Map<unknown, Set<number>>();
      numbering.keysOf(frame).forEach((key, row) => {
        if (!Number.isNaN(days[row])) observed.set(key, (observed.get(key) ?? new Set<number>()).add(days[row]));
      });
      return { numbering, rhythms: new Map(Array.from(observed, ([key, own]) => [key, rhythmOf(own)])) };
    });
  }

  /** The rhythm of each row's series; undefined if it has none, or no observations. */
  rhythms(rows: Frame): (Rhythm | undefined)[] {
    const { numbering, rhythms } = this.series();
    return numbering.keysOf(rows).map((key) => rhythms.get(key));
  }

  /** The date by which monthly observations name a day's month, be it the first, the last or another; else that day. */
  nameOfMonth(day: number): number {
    const month = dayText(day)?.slice(0, 7);
    const own = [...this.dates].filter((date) => dayText(date)?.slice(0, 7) === month);
    return own.length === 1 ? own[0] : day;
  }
}
