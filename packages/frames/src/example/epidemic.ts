import { correlatedNormals } from "./random.js";

/** Invented places. `cases` is the weekly count between waves, and `peak` the week in which cases are highest. */
export const LOCATIONS = [
  { code: "AV", name: "Avenmark", cases: 9000, peak: 21 },
  { code: "CV", name: "Corvania", cases: 6500, peak: 22 },
  { code: "NV", name: "Norvale", cases: 5000, peak: 20 },
  { code: "TV", name: "Tessovia", cases: 3500, peak: 22 },
] as const;

/** Deaths are a share of cases, and follow them by `lag` weeks. */
const TARGETS = [
  { name: "Cases", share: 1, lag: 0 },
  { name: "Deaths", share: 0.015, lag: 1 },
] as const;

export const WEEKS = 30;
/** The correlation between two locations' weekly shocks. */
export const CORRELATION = 0.5;
const SHOCK_SD = 0.12;
const PERSISTENCE = 0.7;

/** One target in one location. The log of a count is its trend plus an AR(1) deviation. */
export interface Series {
  readonly location: (typeof LOCATIONS)[number];
  readonly target: string;
  readonly trend: readonly number[];
  readonly counts: readonly number[];
}

/** A log-normal distribution, by the mean and standard deviation of the log. */
export interface LogNormal {
  readonly meanlog: number;
  readonly sdlog: number;
}

/** The ISO date `days` after the Saturday that ends a week. */
export function weekEnd(week: number, days = 0): string {
  return new Date(Date.UTC(2021, 0, 2 + 7 * week + days)).toISOString().slice(0, 10);
}

/** A small winter wave and a large one in early summer, on the log scale. */
function waves(weeksFromPeak: number): number {
  const bump = (distance: number): number => Math.exp(-0.5 * (distance / 3.5) ** 2);
  return 0.8 * bump(weeksFromPeak + 17) + 1.9 * bump(weeksFromPeak);
}

/** For each target, its series in every location. */
export function simulateEpidemic(normal: () => number): Series[][] {
  return TARGETS.map(({ name, share, lag }) => {
    const shocks = Array.from({ length: WEEKS }, () => correlatedNormals(normal, LOCATIONS.length, CORRELATION));
    return LOCATIONS.map((location, index) => {
      const trend = shocks.map((_, week) => Math.log(location.cases * share) + waves(week - location.peak - lag));
      let deviation = 0;
      const counts = trend.map((level, week) => {
        deviation = PERSISTENCE * deviation + SHOCK_SD * shocks[week][index];
        return Math.round(Math.exp(level + deviation));
      });
      return { location, target: name, trend, counts };
    });
  });
}

/** The true distribution of the count `horizon` weeks after `week`, given the counts up to `week`. */
export function trueDistribution({ trend, counts }: Series, week: number, horizon: number): LogNormal {
  const kept = PERSISTENCE ** horizon;
  return {
    meanlog: trend[week + horizon] + kept * (Math.log(counts[week]) - trend[week]),
    sdlog: SHOCK_SD * Math.sqrt((1 - kept ** 2) / (1 - PERSISTENCE ** 2)),
  };
}
