// Errors scaled by how much each series changed before the forecast, as in the MASE (Hyndman and Koehler 2006).

import { type PairingOptions, readJoinColumns, type Series, SeriesSet } from "@forescore/frames/forecasts";
import {
  distinctKeys,
  ForescoreError,
  type Frame,
  listed,
  NATURAL,
  SCALE,
  type Schema,
  show,
  UselessOption,
  wholeOption,
} from "@forescore/frames/tables";
import { SCALED_MEASURES } from "./metric-sets/errors.js";

/** Running sums over a series: of its first n values, the differences' number, absolute sum and squared sum are at n. */
interface Changes {
  readonly counts: Float64Array;
  readonly absolute: Float64Array;
  readonly squared: Float64Array;
}

/** The differences between values one season apart. None is taken across a gap. */
function changesOf({ steps, values }: Series, season: number): Changes {
  const [counts, absolute, squared] = [0, 1, 2].map(() => new Float64Array(values.length + 1));
  const byStep = new Map(Array.from(steps, (step, k) => [step, values[k]]));
  values.forEach((value, k) => {
    const earlier = byStep.get(steps[k] - season);
    const change = earlier === undefined ? 0 : Math.abs(value - earlier);
    counts[k + 1] = counts[k] + Number(earlier !== undefined);
    absolute[k + 1] = absolute[k] + change;
    squared[k + 1] = squared[k] + change ** 2;
  });
  return { counts, absolute, squared };
}

/** A forecast's divisors: the mean absolute change and the root of the mean squared one. Or else why it has none. */
export type Divisors = Readonly<Record<"absolute" | "squared", number>> | string;

type Pairing = Pick<PairingOptions, "observed" | "join">;

/** `observed` and `join` are the options of the truth. They hold for the history too, where it has their columns. */
export function pairingOfHistory(table: Frame, { observed, join }: Pairing): Pairing {
  const isAbsent = typeof observed === "string" && !observed.includes("=") && !listed(table.names, observed);
  const pairs = readJoinColumns({ join }).pairs.filter(([, other]) => listed(table.names, other));
  return { observed: isAbsent ? undefined : observed, join: pairs.length > 0 ? Object.fromEntries(pairs) : undefined };
}

/** The past observations of the series that are forecast. */
export class History {
  private readonly table: Frame;
  private readonly season: number;
  private readonly sets = new Map<string, SeriesSet>();
  private readonly changes = new Map<Series, Changes>();

  private readonly pairing: Pairing;
  /** Its values and series, as the user is told of them once it has been used. */
  shown: string | undefined;

  constructor(table: Frame, { season, observed, join }: Pairing & { season?: number }) {
    this.table = table;
    this.season = wholeOption("season", season, 1) ?? 1;
    this.pairing = pairingOfHistory(table, { observed, join });
  }

  /** The divisors of each forecast, from its keys. */
  divisorsOf(units: Frame, { roles, implied }: Pick<Schema, "roles" | "implied">): Divisors[] {
    const key = JSON.stringify(units.names);
    const targets = distinctKeys(units.columns.get(roles.targets[0]) ?? []).map(String);
    const set = this.sets.get(key) ?? new SeriesSet(this.table, units, roles, { ...this.pairing, targets });
    this.shown ??= `${set.shown}; season ${this.season}`;
    this.sets.set(key, set);
    const series = set.seriesOf(units, roles);
    const lengths = set.pastLengths(units, roles, series);
    const scales = units.columns.get(roles.scale ?? SCALE);
    return series.map((own, row) => {
      if ((scales?.at(row) ?? implied?.[SCALE] ?? NATURAL) !== NATURAL) return "the history is on the natural scale";
      if (!own) return "the history lacks its series";
      if (!this.changes.has(own)) this.changes.set(own, changesOf(own, this.season));
      const { counts, absolute, squared } = this.changes.get(own) as Changes;
      const end = lengths[row];
      if (counts[end] === 0) return `the history before it has no two observations that are ${this.season} apart`;
      if (absolute[end] === 0) return "its series never changed before it";
      return { absolute: absolute[end] / counts[end], squared: Math.sqrt(squared[end] / counts[end]) };
    });
  }
}

/** Refuses metrics that lack the history which they need, and a history or a season that no metric uses. */
export function checkHistory(
  measures: readonly string[],
  { history, season }: { history?: unknown; season?: unknown },
): void {
  const scaled = measures.find((measure) => SCALED_MEASURES.includes(measure));
  if (scaled !== undefined && history === undefined) {
    const message = `The metric ${show(scaled)} divides by how much each series changed before the forecast. Give those observations with the option "history".`;
    throw new ForescoreError("missing_option", message, { option: "history" });
  }
  const unused = scaled === undefined && (history !== undefined ? "history" : season !== undefined && "season");
  if (unused) throw new UselessOption(unused, `metrics other than ${SCALED_MEASURES.join(", ")}`);
}
