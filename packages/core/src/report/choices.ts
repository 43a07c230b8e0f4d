// What a reader has chosen, which is kept as the address of the page.

import type { EvaluationSet, Ranking, ReportData } from "./data.js";
import type { KeyTest } from "./keys.js";

/** The choices that are not columns of the scores. */
const SETTINGS = ["set", "from", "to", "share", "show", "sort", "round"] as const;
type Setting = (typeof SETTINGS)[number];

/** A column's name in the address. Its `!` form lists the keys that are left out, and its `@` form the one whose forecasts are drawn. */
const nameOf = (column: string): string =>
  SETTINGS.includes(column as Setting) || /^_|[!@]$/.test(column) ? `_${column}_` : column;

export class Choices {
  private readonly values: URLSearchParams;

  constructor(address = "") {
    this.values = new URLSearchParams(address.replace(/^#/, ""));
  }

  toString(): string {
    return this.values.toString();
  }

  private put(name: string, values: readonly string[]): void {
    this.values.delete(name);
    for (const value of values) this.values.append(name, value);
  }

  get(name: Setting): string | undefined {
    return this.values.get(name) ?? undefined;
  }

  set(name: Setting, value: string | undefined): void {
    this.put(name, value === undefined ? [] : [value]);
  }

  /** The models that the figures pick out; undefined until the reader ticks one. */
  get shown(): string[] | undefined {
    return this.values.has("show") ? this.values.getAll("show") : undefined;
  }

  set shown(models: readonly string[]) {
    this.put("show", models.length > 0 ? models : [""]);
  }

  /** The one key of a column that names a ranking. */
  key(column: string): string | undefined {
    return this.values.get(nameOf(column)) ?? undefined;
  }

  setKey(column: string, key: string | undefined): void {
    this.put(nameOf(column), key === undefined ? [] : [key]);
  }

  drawnKey(column: string): string | undefined {
    return this.values.get(`${nameOf(column)}@`) ?? undefined;
  }

  setDrawnKey(column: string, key: string): void {
    this.put(`${nameOf(column)}@`, [key]);
  }

  /** Whether the reader has left any key of a column out. */
  narrows(column: string): boolean {
    return this.values.has(nameOf(column)) || this.values.has(`${nameOf(column)}!`);
  }

  keeps(column: string, key: string): boolean {
    const name = nameOf(column);
    return this.values.has(name)
      ? this.values.getAll(name).includes(key)
      : !this.values.getAll(`${name}!`).includes(key);
  }

  /** Keeps these of `all` the keys of a column. The address gets the shorter list. */
  keep(column: string, kept: readonly string[], all: readonly string[]): void {
    const left = all.filter((key) => !kept.includes(key));
    const listsKept = kept.length > 0 && kept.length <= left.length;
    this.put(nameOf(column), listsKept ? kept : []);
    this.put(`${nameOf(column)}!`, listsKept ? [] : left);
  }

  /** Each column's key is the chosen one, if it goes with the keys before it, and else the first that does. */
  ranking({ choices, rankings }: ReportData, visit?: (column: string, keys: string[], key: string) => void): Ranking {
    let left = rankings;
    for (const column of choices) {
      const keyOf = ({ choice }: Ranking): string | undefined =>
        Object.hasOwn(choice, column) ? choice[column] : undefined;
      const keys = [...new Set(left.flatMap((ranking) => keyOf(ranking) ?? []))];
      const key = keys.find((own) => own === this.key(column)) ?? keys[0];
      if (key !== undefined) visit?.(column, keys, key);
      left = left.filter((ranking) => keyOf(ranking) === key);
    }
    return left[0];
  }

  evaluationSet({ sets }: Ranking): EvaluationSet {
    return sets.find(({ name }) => name === this.get("set")) ?? sets[0];
  }

  /** The first and the last of `rounds` that are chosen. */
  window(rounds: readonly string[]): [string, string] {
    const among = (name: Setting): string | undefined => rounds.find((round) => round === this.get(name));
    return [among("from") ?? rounds[0], among("to") ?? rounds[rounds.length - 1]];
  }

  minShare({ minShare }: Pick<ReportData, "minShare">): number {
    const share = Number(this.get("share") ?? Number.NaN);
    return share >= 0 && share <= 1 ? share : minShare;
  }

  testOf(column: string): KeyTest {
    return [column, (key) => this.keeps(column, key)];
  }
}
