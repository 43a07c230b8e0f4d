import type { Problem } from "../result/problems.js";
import type { Frame, FramePiece } from "../table/frame.js";
import { addCells, keyText } from "../table/keys.js";
import { show, showList } from "../wording.js";

/** The distinct keys of each column, as text. */
export type KeyValues = Readonly<Record<string, readonly string[]>>;

export function keyValues(frame: Frame): KeyValues {
  return keyValuesOfPieces([frame], frame.names);
}

/** The keys of those of the named columns that a table in pieces has. */
export function keyValuesOfPieces(pieces: readonly FramePiece[], names: readonly string[]): KeyValues {
  const cells = new Map<string, Set<unknown>>();
  for (const piece of pieces) {
    const { columns } = piece.open();
    for (const name of names) {
      const column = columns.get(name);
      if (!column) continue;
      if (!cells.has(name)) cells.set(name, new Set());
      addCells(cells.get(name) as Set<unknown>, column);
    }
  }
  const texts = (own: Set<unknown>): string[] =>
    [...new Set(Array.from(own, keyText))].filter((text) => text !== null).sort();
  return Object.fromEntries([...cells].map(([name, own]) => [name, texts(own)]));
}

const DAY = /^\d{4}-\d\d-\d\d/;

/** Differences in spelling that keep equal keys apart, each with a form that removes it. */
const SPELLINGS: readonly [cause: string, plain: (key: string) => string][] = [
  [
    "One side has lost its leading zeros, as a spreadsheet drops them. Restore them.",
    (key) => key.replace(/^0+(?=\d)/, ""),
  ],
  ["They differ in case or spacing. Spell them alike.", (key) => key.toLowerCase().replace(/[\s_]+/g, "")],
];

function misspelling(absent: readonly string[], observed: readonly string[]): [string, string, string] | undefined {
  for (const [cause, plain] of SPELLINGS) {
    const byPlain = new Map(observed.map((key) => [plain(key), key]));
    const key = absent.find((text) => byPlain.has(plain(text)));
    if (key !== undefined) return [key, byPlain.get(plain(key)) as string, cause];
  }
  return undefined;
}

function disjointCause(forecast: readonly string[], observed: readonly string[]): [string, string, string] {
  const [key, last] = [forecast[0], observed[observed.length - 1]];
  const other = DAY.test(key) ? last : key;
  if (DAY.test(key) !== DAY.test(last) && /^\d{5}$/.test(other)) {
    return [key, last, "One side has a spreadsheet's day numbers. Format those cells as dates, and save again."];
  }
  if (!DAY.test(key) || !DAY.test(last))
    return [key, observed[0], "No value is on both sides. Use the same codes in both."];
  const sameDay = observed.find((date) => date.slice(0, 10) === key.slice(0, 10));
  if (sameDay) return [key, sameDay, "They differ in the time of day. Use the same times, or whole days, in both."];
  if (key > last) return [key, last, "The observations end before the forecasts' dates begin. Get newer observations."];
  const next = observed.find((date) => date > key) ?? last;
  return [
    key,
    next,
    "No date is on both sides. Check that both cover one period, and name a week by the same weekday.",
  ];
}

/** Below this share of matched forecasts, a join is taken to have failed. */
const FEW = 0.1;

/**
 * The likely cause of unmatched forecasts, with a key from each side. A misspelling is reported however much else
 * matched, as lost zeros spoil only some codes; other causes only when little did.
 */
export function explainMismatch(unmatched: KeyValues, observations: KeyValues, matchedShare: number): Problem[] {
  const names = Object.keys(observations).filter(
    (name) => unmatched[name]?.length > 0 && observations[name].length > 0,
  );
  const problem = (name: string, [key, other, cause]: [string | null, string, string]): Problem => ({
    code: "key_mismatch",
    message: `In ${show(name)}, the forecasts have ${show(key)} where the observations have ${show(other)}. ${cause}`,
  });
  const absent = new Map(
    names.map((name) => {
      const known = new Set(observations[name]);
      return [name, unmatched[name].filter((key) => !known.has(key))];
    }),
  );
  const misspelt = [...absent].flatMap(([name, keys]) => {
    const found = misspelling(keys, observations[name]);
    return found ? [problem(name, found)] : [];
  });
  if (misspelt.length > 0 || matchedShare >= FEW || names.length === 0) return misspelt;
  const empty = Object.keys(observations).find(
    (name) => unmatched[name]?.length === 0 && observations[name].length > 0,
  );
  if (empty) return [problem(empty, [null, observations[empty][0], "The forecasts' cells are empty. Fill them in."])];
  const [name, keys] = [...absent].sort(
    ([a, x], [b, y]) => y.length / unmatched[b].length - x.length / unmatched[a].length,
  )[0];
  const isLater = DAY.test(keys[0] ?? "") && keys[0] > (observations[name].at(-1) as string);
  if (isLater || keys.length === unmatched[name].length)
    return [problem(name, disjointCause(keys, observations[name]))];
  if (keys.length > 0)
    return [
      problem(name, [keys[0], observations[name][0], "Few forecasts match. Check that both cover the same keys."]),
    ];
  const message = `Few forecasts match: their keys in ${showList(names)} each occur in the observations, but not in the same combinations. Check that both cover the same cases.`;
  return [{ code: "key_mismatch", message }];
}

export function mergeKeyValues(all: readonly KeyValues[]): KeyValues {
  const names = new Set(all.flatMap((keys) => Object.keys(keys)));
  return Object.fromEntries(
    [...names].map((name) => [name, [...new Set(all.flatMap((keys) => keys[name] ?? []))].sort()]),
  );
}
