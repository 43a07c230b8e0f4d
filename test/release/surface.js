// Reads the public names of the current build, for comparison with those in the fixtures.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { forescore } from "#support/cli";

const ROOT = new URL("../../", import.meta.url);
const { exports } = JSON.parse(readFileSync(new URL("package.json", ROOT), "utf8"));

export const fixturePath = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** A JSON fixture. Its lists of names are texts, with spaces between the names. */
export const promised = (name) => JSON.parse(readFileSync(fixturePath(`${name}.json`), "utf8"));

export const words = (text) => text.split(" ").filter(Boolean);

/** The built module of an entry point, such as "./node". */
export const load = (entry) => import(fileURLToPath(new URL(exports[entry].default, ROOT)));

/** For each entry point, the names that its declarations export as types, and those that they export as values. */
export function declaredNames(entries) {
  const paths = entries.map((entry) => fileURLToPath(new URL(exports[entry].types, ROOT)));
  const program = ts.createProgram(paths, { noLib: true, types: [], module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const declared = paths.map((path) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    const named = (flag) => symbols.filter((symbol) => target(symbol).flags & flag).map(({ name }) => name);
    return { types: named(ts.SymbolFlags.Type), values: named(ts.SymbolFlags.Value) };
  });
  return Object.fromEntries(entries.map((entry, k) => [entry, declared[k]]));
}

/** The flags in a command's help. A flag that takes a value ends in "=", and has an entry more for each choice. */
export async function flagsOf(command) {
  const { stdout } = await forescore([...words(command).slice(1), "--help"]);
  const entries = stdout.replace(/\n {3,}/g, " ").matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( [<[])?(.*)$/gm);
  return [...entries].flatMap(([, short, long, value, text]) => {
    const choices = text.match(/choices: (.*?)(, default:|\))/)?.[1].match(/(?<=^"|, ")[^"]+/g) ?? [];
    return [...(short ? [short] : []), value ? `${long}=` : long, ...choices.map((choice) => `${long}=${choice}`)];
  });
}

/** Calls whose options are nested, or are checked only after valid arguments. */
export const NESTED_OPTIONS = {
  "score_hub.transform": (api, transform, hub) => api.score_hub(hub, { transform }),
  "impute_missing_scores.strategy": (api, strategy) =>
    api.impute_missing_scores([{ model: "a", week: 1, wis: 1 }], { strategy }),
  "fit_distribution.predict": (api, cases) => api.fit_distribution([1, 2, 4], { family: "norm" }).predict(cases),
  write_table: (api, options, hub) => api.write_table([{ a: 1 }], `${hub}/table.csv`, options),
};
