import { isTimeColumn, namesHorizon } from "../join/column-kinds.js";
import { KeyNumbering } from "../join/key-index.js";
import type { Pairing } from "../join/pairing.js";
import { lazily } from "../result/changes.js";
import { takeNumbers } from "../table/column.js";
import { dayText, weekdayOf } from "../table/days.js";
import type { Frame } from "../table/frame.js";
import { coded } from "../table/keys.js";
import { type Spacing, spacingOf, timeOf } from "../table/spacing.js";

/** When a series is observed. */
export interface Rhythm {
  readonly spacing?: Spacing;
  /** The weekday of all its dates, from 0 for Sunday, if they have one. */
  readonly weekday?: number;
  readonly times: ReadonlySet<number>;
}

function rhythmOf(times: ReadonlySet<number>): Rhythm {
  const weekdays = new Set(Array.from(times, (time) => weekdayOf(Math.floor(time))));
  return { spacing: spacingOf(times), weekday: weekdays.size === 1 ? [...weekdays][0] : undefined, times };
}

/** The date by which a series names a day's month, be it the first, the last or another; else that day. */
export function nameOfMonth(day: number, rhythm: Rhythm | undefined): number {
  if (rhythm?.spacing === "day" || rhythm?.spacing === "week") return day;
  const month = dayText(day)?.slice(0, 7);
  const own = [...(rhythm?.times ?? [])].filter((time) => dayText(time)?.slice(0, 7) === month);
  return own.length === 1 ? own[0] : day;
}

/** The dates on which a hub's series are observed. A series is a combination of the keys that are not times. */
export class Calendar {
  /** That of all the series' dates together, which is quick to find. */
  readonly spacing: Spacing | undefined;
  private readonly series: () => { numbering: KeyNumbering; rhythms: Map<unknown, Rhythm> };

  constructor({ frame, keys }: Pairing, date: string) {
    const seriesKeys = keys.filter((name) => name !== date && !namesHorizon(name) && !isTimeColumn(frame, name));
    const { codes, values } = coded(frame.column(date));
    const distinct = values.map(timeOf);
    this.spacing = spacingOf(distinct.filter(Number.isFinite));
    this.series = lazily(() => {
      const numbering = new KeyNumbering(frame, seriesKeys);
      const times = takeNumbers(distinct, codes);
      const observed = new Map<unknown, Set<number>>();
      numbering.keysOf(frame).forEach((key, row) => {
        if (!Number.isNaN(times[row])) observed.set(key, (observed.get(key) ?? new Set<number>()).add(times[row]));
      });
      return { numbering, rhythms: new Map(Array.from(observed, ([key, own]) => [key, rhythmOf(own)])) };
    });
  }

  /** The rhythm of each row's series; undefined if it has no observations. */
  rhythms(rows: Frame): (Rhythm | undefined)[] {
    const { numbering, rhythms } = this.series();
    return numbering.keysOf(rows).map((key) => rhythms.get(key));
  }
}
