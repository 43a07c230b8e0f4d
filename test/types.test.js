// Compiles users' programs against dist/, all in one pass, since loading the declarations is most of the time.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { FORECAST_TYPE_NAMES } from "@forescore/frames/tables";
import { allFamilies, findFamily } from "@forescore/metrics/parametric/registry";
import ts from "typescript";
import { expect, test } from "vitest";
import { metricSet } from "../packages/core/src/score/metric-sets/index.js";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const RELEASED = pathOf("release/fixtures/typed-program.ts");
const TYPED = pathOf("fixtures/typed-rows.ts");
const PAPER = pathOf("../examples/scoringutils-paper.ts");

const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [RELEASED, TYPED, PAPER],
  getScriptVersion: () => "1",
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFileSync(path, "utf8")),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    strict: true,
    declaration: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
  }),
});

const errorsIn = (path) =>
  [...editor.getSyntacticDiagnostics(path), ...editor.getSemanticDiagnostics(path)].map(
    ({ file, start, messageText }) =>
      `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );

/** What an editor offers at each place where the typed program has this text in quotes. */
function offeredAt(text) {
  const places = readFileSync(TYPED, "utf8").matchAll(new RegExp(`"${text}"`, "g"));
  return Array.from(places, ({ index }) =>
    editor.getCompletionsAtPosition(TYPED, index + 1, {}).entries.map(({ name }) => name),
  );
}

test("a program that compiled against the first release still does", () => {
  expect(errorsIn(RELEASED)).toEqual([]);
});

test("rows have the types of metrics, skills and problems, and of a user's keys", () => {
  expect(errorsIn(TYPED)).toEqual([]);
});

test("an editor offers every built-in metric", () => {
  const sets = FORECAST_TYPE_NAMES.map(metricSet);
  const names = sets.flatMap(({ metrics, defaults }) => [...Object.keys(metrics), ...defaults]);
  const offers = offeredAt("metric");
  expect(offers).toHaveLength(4);
  for (const offered of offers) expect(offered).toEqual(expect.arrayContaining([...names, "rmse", "scaled_wis"]));
});

test("an editor offers every family, and nothing that is none", () => {
  const offers = offeredAt("family");
  expect(offers).toHaveLength(3);
  for (const offered of offers) {
    expect(new Set(offered.map((name) => findFamily("crps", name).names[0]))).toEqual(
      new Set(allFamilies().map(({ names }) => names[0])),
    );
    expect(offered.toSorted()).toEqual(offers[0].toSorted());
  }
});

test("the paper's analysis compiles, with no cast and no value of type any", () => {
  expect(errorsIn(PAPER)).toEqual([]);
  const program = editor.getProgram();
  const [checker, source] = [program.getTypeChecker(), program.getSourceFile(PAPER)];
  const loose = [];
  const visit = (node) => {
    const isCast = ts.isAssertionExpression(node) || ts.isNonNullExpression(node);
    const isValue = ts.isIdentifier(node) || ts.isCallExpression(node) || ts.isElementAccessExpression(node);
    if (isCast || (isValue && checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any)) loose.push(node.getText());
    ts.forEachChild(node, visit);
  };
  visit(source);
  expect(loose).toEqual([]);
  expect(source.text).not.toContain("@ts-");
});
