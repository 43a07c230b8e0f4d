// What the name of a column in a wide table says: the quantile level or the member that it holds, and whose it is.

/** A column of one quantile. `owner` is the part of its name before the level, such as a model's name, or "". */
export interface QuantileColumn {
  readonly name: string;
  readonly owner: string;
  readonly level: number;
}

const NUMBER = String.raw`(?<number>\d+(?:[.,]\d+)?)`;
const OWNER = "(?:(?<owner>.+?)[-_. ]+)??";
const SIDE = "(?<side>lo|low|lower|lwr|hi|high|upper|upr)";
const pattern = (body: string): RegExp => new RegExp(`^${body}$`, "i");

/** `0.1`, R's `X0.1`, `q0.1`, `q0_1`, `NHITS_ql0.1` and `sales_0.1`. */
const FRACTION = pattern(String.raw`${OWNER}(?:x|p|q|ql|quantile|tau)?[-_ ]?(?<number>0[.,_]\d+|(?<![\w.])\.\d+)`);
/** `p10`, `q975`, `TimeGPT-q-10`, `10%`, R's `X10.`, and `10th`. */
const PERCENTS = [
  pattern(`${OWNER}(?:p|q|pct|perc|percentile|quantile)[-_. ]?${NUMBER}%?`),
  pattern(`${OWNER}${NUMBER} ?(?:%|(?:st|nd|rd|th)(?:[_ ]percentile)?)`),
  pattern(String.raw`x${NUMBER}\.`),
];
/** `AutoETS-lo-80`, `Lo 80`, `lower_95` and `80%_lower`. */
const INTERVAL_ENDS = [pattern(`${OWNER}${SIDE}[-_. ]?${NUMBER}%?`), pattern(`${OWNER}x?${NUMBER}%?[-_. ]+${SIDE}`)];
/** `yhat_lower` and `upper`, which do not say how wide their interval is. */
const BARE_END = pattern(`${OWNER}${SIDE}(?:[-_. ]?(?:bound|limit|ci|pi))?`);

type Parts = Partial<Record<"owner" | "number" | "side", string>>;

function partsOf(name: string, patterns: readonly RegExp[]): Parts | undefined {
  return patterns.map((own) => own.exec(name.trim())?.groups).find(Boolean);
}

const numberIn = ({ number = "" }: Parts): number => Number(number.replace(/[,_]/, "."));
const rounded = (level: number): number => Number(level.toFixed(10));

/** The level at one end of a central interval whose range is in percent. */
function levelOfEnd({ side = "" }: Parts, range: number): number {
  return rounded(0.5 + (/^l/i.test(side) ? -range : range) / 200);
}

/** Whether one owner's levels lie on both sides of the median, as those of the quarters Q1 to Q4 would not. */
function surroundsMedian(columns: readonly QuantileColumn[]): boolean {
  const levels = columns.map(({ level }) => level);
  return levels.length > 1 && Math.min(...levels) <= 0.5 && Math.max(...levels) >= 0.5 && Math.max(...levels) <= 1;
}

export function byOwner<T extends { readonly owner: string }>(columns: readonly T[]): Map<string, T[]> {
  const owners = new Map<string, T[]>();
  for (const column of columns) owners.set(column.owner, [...(owners.get(column.owner) ?? []), column]);
  return owners;
}

/** Levels in percent. Beside `q025` or `q975`, all the digits are those after the decimal point. */
function percentColumns(names: readonly string[]): QuantileColumn[] {
  const found = names.flatMap((name) => {
    const parts = partsOf(name, INTERVAL_ENDS) ? undefined : partsOf(name, PERCENTS);
    return parts ? { name, owner: parts.owner ?? "", parts } : [];
  });
  return [...byOwner(found).values()].flatMap((own) => {
    const numbers = own.map(({ parts }) => numberIn(parts));
    const readings = [
      own.map(({ parts }) => Number(`0.${parts.number}`)),
      numbers.map((number) => rounded(number / 100)),
    ].map((levels) => own.map(({ name, owner }, k) => ({ name, owner, level: levels[k] })));
    const areDecimals =
      own.some(({ parts }) => /^(?!100$)\d{3,}$/.test(parts.number ?? "")) || new Set(numbers).size < own.length;
    // Members are numbered through, as P1 to P51 are.
    const areNumbered = own.length > 3 && own.length < 99 && numbers.every((number, k) => number === numbers[0] + k);
    return areNumbered ? [] : (readings.slice(areDecimals ? 0 : 1).find(surroundsMedian) ?? []);
  });
}

/** The columns whose names state a quantile level, or an end of a central interval with its range. */
export function quantileColumns(names: readonly string[]): QuantileColumn[] {
  // Percentages come first, as `p0.5` beside `p50` is one.
  const percents = percentColumns(names);
  const rest = names.filter((name) => !percents.some((column) => column.name === name));
  const stated = rest.flatMap((name) => {
    const end = partsOf(name, INTERVAL_ENDS);
    if (end) {
      const range = numberIn(end) < 1 ? 100 * numberIn(end) : numberIn(end);
      return range <= 100 ? { name, owner: end.owner ?? "", level: levelOfEnd(end, range) } : [];
    }
    const parts = partsOf(name, [FRACTION]);
    return parts ? { name, owner: parts.owner ?? "", level: numberIn(parts) } : [];
  });
  // A lone column such as `ETS_0.3` is more likely a model with a parameter, unless its name says that it is a quantile.
  const isSure = ({ name, owner }: QuantileColumn): boolean =>
    /(q|ql|quantile)[-_ ]?0\W\d+$/i.test(name) || stated.filter((other) => other.owner === owner).length > 1;
  const fractions = [...byOwner(stated.filter(isSure)).values()].filter(
    (own) => own[0].owner === "" || surroundsMedian(own) || own.every(({ name }) => /ql?[-_ ]?0\W\d+$/i.test(name)),
  );
  return [...fractions.flat(), ...percents];
}

/** The pairs of columns that are the ends of an interval of unstated range, with the levels that `range` gives them. */
export function bareIntervals(names: readonly string[], range: number): QuantileColumn[] {
  const ends = names.flatMap((name) => {
    const parts = partsOf(name, [BARE_END]);
    return parts ? { name, owner: parts.owner ?? "", level: levelOfEnd(parts, range) } : [];
  });
  return [...byOwner(ends).values()].filter((own) => own.length === 2 && own[0].level !== own[1].level).flat();
}

/** The columns that end in a number, by what comes before it: `rainfc.1` and `rainfc.2` are under `rainfc`. */
export function numberedColumns(names: readonly string[]): Map<string, { name: string; owner: string }[]> {
  return byOwner(
    names.flatMap((name) => {
      const owner = /^(.*?)[-_. ]*\[?\d+\]?$/.exec(name.trim())?.[1];
      return owner === undefined ? [] : { name, owner };
    }),
  );
}
