const DAY = 86_400_000;

/** The days from 1970 to a date written as YYYY-MM-DD; NaN for any other text, and for a day that no calendar has. */
export function dayNumber(text: string | null | undefined): number {
  if (!text || !/^\d{4}-\d\d-\d\d$/.test(text)) return Number.NaN;
  const day = Date.parse(text) / DAY;
  return Number.isNaN(day) || dayText(day) !== text ? Number.NaN : day;
}

export function isDay(text: string | null | undefined): boolean {
  return !Number.isNaN(dayNumber(text));
}

export function dayText(day: number): string {
  const date = new Date(day * DAY);
  return Number.isNaN(date.getTime()) ? "beyond the calendar" : date.toISOString().slice(0, 10);
}

/** A length of time. */
export interface Period {
  readonly count: number;
  readonly unit: "day" | "week" | "month";
}

/** The day that is so many periods later. A month after 31 January is the last day of February. */
export function dayAfter(day: number, { count, unit }: Period, times = 1): number {
  if (unit !== "month") return day + times * count * (unit === "week" ? 7 : 1);
  const date = new Date(day * DAY);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + times * count];
  return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0)) / DAY;
}
