import { ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { droppedReceiver } from "./dropped-receivers.js";

type Arguments<Verb extends keyof ColumnTable> = ColumnTable[Verb] extends (...args: infer A) => unknown ? A : never;

/** What Arquero's helpers `escape`, `desc` and `rolling` put around an expression. */
interface Wrapped {
  readonly expr?: unknown;
  readonly escape?: boolean;
  readonly field?: boolean;
}

/** The verbs in which an escaped function can stand for any expression. */
const ESCAPING_VERBS = ["filter", "derive", "groupby", "orderby"];

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The expressions of an object, or a map, from column names to expressions. */
function named(values: unknown): unknown[] {
  if (Array.isArray(values)) return values.map((entry) => entry?.[1]);
  return values instanceof Map ? [...values.values()] : isObject(values) ? Object.values(values) : [];
}

/** The expressions in a list of columns. A text there is a name, and a function chooses columns and runs as it is. */
function listed(columns: unknown): unknown[] {
  return Array.isArray(columns) ? columns.flatMap(listed) : named(columns);
}

/** The expressions among keys to sort or to join by. A text there is a name, and a function is an expression. */
function keyed(keys: unknown): unknown[] {
  if (Array.isArray(keys)) return keys.flatMap(keyed);
  const { expr = keys, escape: isEscaped } = (isObject(keys) ? keys : {}) as Wrapped;
  if (isEscaped) return [];
  return typeof expr === "function" ? [expr] : named(expr);
}

/** The expressions among a join's keys and its output columns. */
function joined(on: unknown, values: unknown): unknown[] {
  return [...keyed(on), ...listed(values)];
}

/** Throws for an expression that Arquero would misread. */
function check(table: ColumnTable, verb: string, expressions: readonly unknown[]): void {
  for (const expression of expressions) {
    const { escape: isEscaped, field } = (expression ?? {}) as Wrapped;
    if (isEscaped || field) continue;
    const call = droppedReceiver(String(expression), Object.keys(table.params() ?? {}));
    if (!call) continue;
    const fixes = [
      call.asFunction && `Write \`${call.asFunction}\`, with op from "arquero".`,
      `To run a function as plain JavaScript, wrap it in escape(...) from "arquero"${ESCAPING_VERBS.includes(verb) ? "" : ", in a derive before this verb"}.`,
      verb === "filter" && "To keep rows by their values, use select_forecasts(table, { where: { column: [...] } }).",
    ];
    const reason = `Arquero cannot run \`${call.text}\`, since it ignores what stands before a method's name.`;
    throw new ForescoreError("method_in_expression", [`${verb}: ${reason}`, ...fixes.filter(Boolean)].join(" "));
  }
}

/** An Arquero table whose verbs refuse an expression that would give wrong values with no error. */
export class CheckedTable extends ColumnTable {
  /** @internal */
  override filter(...args: Arguments<"filter">): this {
    check(this, "filter", args.slice(0, 1));
    return super.filter(...args);
  }

  /** @internal */
  override derive(...args: Arguments<"derive">): this {
    check(this, "derive", named(args[0]));
    return super.derive(...args);
  }

  /** @internal */
  override rollup(...args: Arguments<"rollup">): this {
    check(this, "rollup", named(args[0]));
    return super.rollup(...args);
  }

  /** @internal */
  override groupby(...args: Arguments<"groupby">): this {
    check(this, "groupby", listed(args));
    return super.groupby(...args);
  }

  /** @internal */
  override orderby(...args: Arguments<"orderby">): this {
    check(this, "orderby", keyed(args));
    return super.orderby(...args);
  }

  /** @internal */
  override dedupe(...args: Arguments<"dedupe">): this {
    check(this, "dedupe", listed(args));
    return super.dedupe(...args);
  }

  /** @internal */
  override sample(...args: Arguments<"sample">): this {
    check(this, "sample", [args[0], ...keyed(args[1]?.weight)]);
    return super.sample(...args);
  }

  /** @internal */
  override impute(...args: Arguments<"impute">): this {
    check(this, "impute", [...named(args[0]), ...listed(args[1]?.expand)]);
    return super.impute(...args);
  }

  /** @internal */
  override fold(...args: Arguments<"fold">): this {
    check(this, "fold", listed(args[0]));
    return super.fold(...args);
  }

  /** @internal */
  override pivot(...args: Arguments<"pivot">): this {
    check(this, "pivot", listed(args.slice(0, 2)));
    return super.pivot(...args);
  }

  /** @internal */
  override spread(...args: Arguments<"spread">): this {
    check(this, "spread", listed(args[0]));
    return super.spread(...args);
  }

  /** @internal */
  override unroll(...args: Arguments<"unroll">): this {
    check(this, "unroll", listed(args[0]));
    return super.unroll(...args);
  }

  /** @internal */
  override lookup(other: Arguments<"join">[0], on?: Arguments<"lookup">[1], ...values: Arguments<"groupby">): this {
    check(this, "lookup", joined(on, values));
    return super.lookup(other, on, ...values);
  }

  /** @internal */
  override join(...args: Arguments<"join">): this {
    check(this, "join", joined(args[1], args[2]));
    return super.join(...args);
  }

  /** @internal */
  override join_left(...args: Arguments<"join_left">): this {
    check(this, "join_left", joined(args[1], args[2]));
    return super.join_left(...args);
  }

  /** @internal */
  override join_right(...args: Arguments<"join_right">): this {
    check(this, "join_right", joined(args[1], args[2]));
    return super.join_right(...args);
  }

  /** @internal */
  override join_full(...args: Arguments<"join_full">): this {
    check(this, "join_full", joined(args[1], args[2]));
    return super.join_full(...args);
  }

  /** @internal */
  override cross(...args: Arguments<"cross">): this {
    check(this, "cross", listed(args[1]));
    return super.cross(...args);
  }

  /** @internal */
  override semijoin(...args: Arguments<"semijoin">): this {
    check(this, "semijoin", keyed(args[1]));
    return super.semijoin(...args);
  }

  /** @internal */
  override antijoin(...args: Arguments<"antijoin">): this {
    check(this, "antijoin", keyed(args[1]));
    return super.antijoin(...args);
  }
}
