// Arquero reads `anything.name(a)` as `op.name(a)`, and drops what stands before the dot. So `["DE"].includes(d.location)`
// becomes `op.includes(d.location)`, which is false in every row. This file finds such calls in an expression.

import { type AnyNode, type CallExpression, type MemberExpression, parseExpressionAt } from "acorn";

/** A call of a method on a value. */
export interface MethodCall {
  readonly text: string;
  /** The same with one of Arquero's functions, if there is one and it can reach the value. */
  readonly asFunction: string | undefined;
}

/**
 * Arquero's functions that share a name with a method of JavaScript, and the fewest arguments that each needs. That is one
 * more than the method takes, since the function takes the value first.
 */
const FEWEST_ARGUMENTS = new Map(
  Object.entries({
    concat: 2,
    entries: 1,
    has: 2,
    includes: 2,
    join: 1,
    keys: 1,
    match: 2,
    normalize: 1,
    repeat: 2,
    replace: 3,
    reverse: 1,
    slice: 2,
    split: 2,
    substring: 2,
    trim: 1,
    values: 1,
  }),
);

/** Arquero's function for each method of JavaScript that has one. */
const FUNCTION_NAMES = new Map<string, string>([
  // Arquero's `concat` makes a list even of texts, so it does not stand in for the method.
  ...[...FEWEST_ARGUMENTS.keys()].filter((name) => name !== "concat").map((name) => [name, name] as const),
  ...["startsWith", "endsWith", "indexOf", "padStart", "padEnd"].map((name) => [name, name.toLowerCase()] as const),
  ["toUpperCase", "upper"],
  ["toLowerCase", "lower"],
]);

/** The names of the row and of the parameters in an expression that is given as text, with no function around it. */
const IMPLICIT_NAMES = ["d", "d1", "d2", "$"];

function nodesOf(tree: unknown): AnyNode[] {
  if (Array.isArray(tree)) return tree.flatMap(nodesOf);
  if (typeof tree !== "object" || tree === null || !("type" in tree)) return [];
  return [tree as AnyNode, ...Object.values(tree).flatMap(nodesOf)];
}

/** The names that an expression's parameters and variables bind. */
function boundNames(nodes: readonly AnyNode[]): string[] {
  const patterns = nodes.flatMap((node) =>
    "params" in node ? node.params : node.type === "VariableDeclarator" ? [node.id] : [],
  );
  const names = nodesOf(patterns).flatMap((node) => (node.type === "Identifier" ? node.name : []));
  return "params" in nodes[0] ? names : [...names, ...IMPLICIT_NAMES];
}

/** The names in a path such as `aq.op`; undefined for anything else, such as a list or the result of a call. */
function pathOf(node: AnyNode): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  if (node.type !== "MemberExpression") return undefined;
  const { object, property, computed } = node;
  const name = property.type === "Literal" ? property.value : !computed && "name" in property ? property.name : null;
  const start = pathOf(object);
  return start && typeof name === "string" ? [...start, name] : undefined;
}

/**
 * Whether the arguments are those of JavaScript's method. A name from outside the expression may be a user's list, or `op`
 * as a bundler has renamed it, and only the arguments tell which.
 */
function hasMethodArguments(method: string, args: CallExpression["arguments"]): boolean {
  const fewest = FEWEST_ARGUMENTS.get(method);
  if (fewest === undefined) return false;
  if (args.length < fewest || args.every(({ type }) => type === "Literal")) return true;
  return method !== "concat" && args[0].type === "Literal" && typeof args[0].value === "number";
}

/** Whether a call is of another library's function of a list, as `d3.max([d.a, d.b])` is. Arquero would take it over all rows. */
function reducesList(method: string, [first]: CallExpression["arguments"]): boolean {
  return ["max", "min", "mean", "median", "sum"].includes(method) && first?.type === "ArrayExpression";
}

/** What stands before the dot: Arquero's or JavaScript's functions, a value, or a name from outside that could be either. */
function receiverKind({ object }: MemberExpression, bound: readonly string[]): "functions" | "value" | "outside" {
  const path = pathOf(object);
  if (!path) return "value";
  if (path.at(-1) === "op" || path[0] === "Math") return "functions";
  return bound.includes(path[0]) ? "value" : "outside";
}

function parsed(source: string): AnyNode[] {
  try {
    return nodesOf(parseExpressionAt(source, 0, { ecmaVersion: "latest" }));
  } catch {
    // Arquero cannot parse it either, and says so.
    return [];
  }
}

/** The first call in an expression whose receiver Arquero would drop. `params` are the names of the table's parameters. */
export function droppedReceiver(source: string, params: readonly string[]): MethodCall | undefined {
  const nodes = parsed(source);
  if (nodes.length === 0) return undefined;
  const bound = [...boundNames(nodes), ...params];
  const textOf = ({ start, end }: AnyNode): string => source.slice(start, end);
  // The innermost call of a chain comes first, since its fix is a whole expression.
  for (const node of nodes.reverse()) {
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") continue;
    const { callee, arguments: args } = node;
    const method = textOf(callee.property);
    const kind = receiverKind(callee, bound);
    if (kind === "value" || (kind === "outside" && (hasMethodArguments(method, args) || reducesList(method, args)))) {
      const rewritten = `op.${FUNCTION_NAMES.get(method)}(${[callee.object, ...args].map(textOf).join(", ")})`;
      return { text: textOf(node), asFunction: kind === "value" && FUNCTION_NAMES.has(method) ? rewritten : undefined };
    }
  }
  return undefined;
}
