import type { ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { metricNames, resultSchema, SCALE, SCORED_ON, type Schema, showJoin } from "../schema/schema.js";
import { neededColumns } from "../schema/unit.js";
import { type Frame, type TableLike, toFrame } from "../table/frame.js";
import { countDistinct, variesWithin } from "../table/groups.js";
import { withPlainKeys } from "../table/keys.js";
import { holdsDates } from "../table/time.js";
import { derivedFromTerms, lazily, mixedScales, type Notes, notesAfter, poolsScores } from "./changes.js";
import { combineTables } from "./combine.js";
import { type Problem, problemFrame, reportProblems } from "./problems.js";
import type { TablePart } from "./revisions.js";
import type { ResultColumns, WithOwn } from "./rows.js";
import { TypedTable } from "./typed-table.js";

// Not a field: Arquero's constructor signature is fixed, and users should see only the table.
const notes = new WeakMap<object, Notes>();

export function annotate<T extends ResultTable>(table: T, own: Notes): T {
  notes.set(table, own);
  return table;
}

export function notesOf(table: TableLike): Notes {
  return notes.get(table) ?? { schema: resultSchema(), problems: () => [] };
}

/** The schema that travels with a table; undefined for one that came from elsewhere. */
export function schemaOf(table: TableLike): Schema | undefined {
  return notes.get(table)?.schema;
}

/** The problem of a key that only later tables have, unless it only spells out another, as a place's name does its code. */
function droppedKey(parts: readonly TablePart[], name: string, keys: readonly string[]): Problem[] {
  const isTwin = (frame: Frame, key: string): boolean =>
    frame.has(key) &&
    countDistinct(frame, [name]) > 1 &&
    !variesWithin(frame, name, [key]) &&
    !variesWithin(frame, key, [name]) &&
    !holdsDates(frame.column(key));
  const message = `The first table has no column "${name}", so it is dropped, and rows that differ in it may be paired. Give the first table that column, or drop it from the others.`;
  return parts.some(({ frame }) => frame.has(name) && !keys.some((key) => isTwin(frame, key)))
    ? [{ code: "dropped_key", message }]
    : [];
}

type TableList = Parameters<ColumnTable["concat"]>;

/** An Arquero table that keeps its class, its schema and its problems through every verb. `Own` types your own columns. */
export class ResultTable<Own extends object = object, Columns = ResultColumns> extends TypedTable<
  WithOwn<Columns, Own>
> {
  /** Every verb makes its result here. One that leaves the rows alone gives no filter. */
  override create(...options: Parameters<ColumnTable["create"]>): this {
    const table = super.create(...options);
    return annotate(table, notesAfter(notesOf(this), this, table, options[0]?.filter === undefined));
  }

  /** @internal */
  override derive(...options: Parameters<ColumnTable["derive"]>): this {
    const table = super.derive(...options);
    const added = derivedFromTerms(notesOf(this).schema, options[0]);
    if (added.length === 0) return table;
    const { schema, problems } = notesOf(table);
    reportProblems("derive", added, {});
    return annotate(table, { schema, problems: () => [...problems(), ...added] });
  }

  /** The rollup of single scores is a summary. */
  override rollup(...options: Parameters<ColumnTable["rollup"]>): this {
    const table = super.rollup(...options);
    const { schema, problems } = notesOf(table);
    if (schema.rows !== "scores") return table;
    const unit = this.isGrouped() ? this.groups().names : [];
    const own = notesOf(this).schema;
    const mixes = own.mixedScales || (schema.mixedScales && poolsScores(own, options[0])) || undefined;
    const summary: Schema = { ...own, rows: "summaries", unit, mixedScales: mixes };
    const added = mixedScales(summary);
    reportProblems("rollup", added, {});
    return annotate(table, { schema: summary, problems: () => [...problems(), ...added] });
  }

  /** As in Arquero, the result has this table's columns. It also keeps any other that says what a row is of. */
  override concat(...others: TableList): this {
    const tables = [this, ...others.flat()] as ColumnTable[];
    const parts = tables.map((table) => ({ frame: toFrame(table), schema: schemaOf(table) }));
    parts[0].schema ??= resultSchema();
    const { frame, schema, problems } = combineTables(parts);
    const own = [...this.columnNames(), SCALE, SCORED_ON, ...schema.roles.targets].filter((name) => frame.has(name));
    const keys = own.filter((name) => ![...metricNames(schema), "observed", "predicted"].includes(name));
    const lost = schema.unit.filter((name) => frame.has(name) && !own.includes(name));
    const kept = withPlainKeys(frame.select([...new Set([...own, ...neededColumns(frame, keys, lost)])]));
    problems.push(...lost.filter((name) => !kept.has(name)).flatMap((name) => droppedKey(parts, name, keys)));
    reportProblems("concat", problems, {});
    const table = super.create({
      data: kept.tableArguments()[0],
      names: kept.names,
      filter: null,
      groups: null,
      order: null,
    } as never);
    return annotate(table, {
      schema,
      problems: lazily(() => [...tables.flatMap((part) => notesOf(part).problems()), ...problems]),
    });
  }

  override union(...others: TableList): this {
    return this.concat(...others).dedupe();
  }

  /** @internal */
  listProblems(): readonly Problem[] {
    return notesOf(this).problems();
  }

  /** @internal */
  override remarks(): string {
    return showJoin(notesOf(this).schema);
  }

  override print(options: Parameters<ColumnTable["print"]>[0] = {}): this {
    console.log(this.toString(typeof options === "number" ? options : options.limit));
    return this;
  }
}

/** A result that is neither forecasts nor scores. */
export function resultTable(frame: Frame, problems: readonly Problem[] = [], schema = resultSchema()): ResultTable {
  return annotate(new ResultTable(...frame.tableArguments()), { schema, problems: () => problems });
}

/**
 * What went wrong in making a forecast, scores or another result: a row a problem, with the unit columns, `problem`
 * (a code such as `no_observation`) and `message`.
 *
 * @returns The unit's columns, the code in `problem`, and `message`.
 */
export function get_problems(result: ColumnTable): ResultTable {
  if (!(result instanceof ResultTable)) {
    throw new ForescoreError(
      "not_a_result",
      "get_problems: this is not a result of forescore. Give it what as_forecast, score or another function returned.",
    );
  }
  const { schema } = notesOf(result);
  const unit = schema.unit.filter((name) => result.column(name) || schema.rows === "results");
  const problems = result.listProblems();
  const frame = problemFrame(problems, unit);
  // A hub's scores of several output types may have been saved as one table.
  const outputs = problems.map(({ output, unit: keys }) => output ?? keys?.output_type ?? null);
  return resultTable(unit.includes("output_type") ? frame.assign([["output_type", outputs]]) : frame);
}
