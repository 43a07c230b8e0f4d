// Writes docs/functions.md from the doc comments of the source: each function's summary, result and options.
// test/reference.test.js fails if that page is out of date, or if an option has no comment.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

const ENTRY_POINTS = {
  forescore: "packages/core/src/index.ts",
  "forescore/plot": "packages/core/src/plot/index.ts",
  "forescore/node": "packages/core/src/node/index.ts",
};

/** Sets of options that many functions take. Each is listed once, under this heading. */
const SHARED_OPTIONS = {
  ForecastOptions: "Forecast options",
  HubOptions: "Hub options",
  PlotOptions: "Plot options",
};

const INTRODUCTION = `<!-- Written by scripts/api-reference.js from the source's doc comments. Edit those, and run it. -->

# Functions, options and results

This page has each function that takes options or gives a table. The [API index](api.md) lists every export, and links to
the guides. An option is optional unless it is marked as required, and an unknown option throws.`;

/** The packages' source, as the compiler sees it. The types of Node and the DOM are left out, as they only cost time. */
export function sourceProgram() {
  const { config } = ts.readConfigFile(path("tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, path(""));
  const files = fileNames.filter((name) => /packages\/\w+\/src\//.test(name));
  return ts.createProgram(files, { ...options, types: [], lib: ["lib.es2023.d.ts"] });
}

const oneLine = (parts) => ts.displayPartsToString(parts).replace(/\s+/g, " ").trim();

const holdsOptions = ({ name, valueDeclaration }) => /options/i.test(`${name} ${valueDeclaration.type?.getText()}`);

/** The exported functions, each with all its names, and with the options of all its overloads. */
export function publicFunctions(program) {
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const optionsOf = (parameter) => {
    const type = checker.getNonNullableType(checker.getTypeOfSymbol(parameter));
    return (type.isUnion() ? type.types : [type]).flatMap((part) => checker.getPropertiesOfType(part));
  };
  const isPublic = (option) => !option.getJsDocTags(checker).some(({ name }) => name === "internal");
  const describe = (option) => ({
    name: option.name,
    required: !(option.flags & ts.SymbolFlags.Optional),
    text: oneLine(option.getDocumentationComment(checker)),
    declaration: option.declarations?.[0],
  });

  const givesTable = (signature) => {
    const type = checker.getAwaitedType(signature.getReturnType());
    return type.getProperty("columnNames") !== undefined || type.getProperty("problems") !== undefined;
  };

  const shared = [];
  const functions = new Map();
  for (const [entry, file] of Object.entries(ENTRY_POINTS)) {
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path(file))))) {
      const symbol = resolve(exported);
      if (Object.hasOwn(SHARED_OPTIONS, exported.name)) {
        const options = checker
          .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
          .filter(isPublic)
          .map(describe);
        shared.push({ heading: SHARED_OPTIONS[exported.name], options });
      }
      if (!(symbol.flags & ts.SymbolFlags.Value)) continue;
      if (functions.has(symbol)) {
        functions.get(symbol).names.push(exported.name);
        continue;
      }
      const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
      if (signatures.length === 0) continue;
      const parameters = signatures.flatMap((signature) => signature.parameters);
      const options = parameters.filter(holdsOptions).flatMap(optionsOf).filter(isPublic);
      const isRule = symbol.declarations[0].getSourceFile().fileName.includes("packages/metrics/");
      functions.set(symbol, {
        entry: isRule ? "forescore/metrics" : entry,
        names: [exported.name],
        parameters: signatures[0].parameters.map((parameter) => (holdsOptions(parameter) ? "options" : parameter.name)),
        summary: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
        givesTable: signatures.some(givesTable),
        returns: oneLine(symbol.getJsDocTags(checker).find(({ name }) => name === "returns")?.text),
        options: [...new Map(options.map((option) => [option.name, describe(option)])).values()],
      });
    }
  }
  return { shared, functions: [...functions.values()].sort((a, b) => (a.names[0] < b.names[0] ? -1 : 1)) };
}

function optionTable(options) {
  if (options.length === 0) return "";
  const row = ({ name, required, text }) =>
    `| \`${name}\`${required ? " (required)" : ""} | ${text.replaceAll("|", "\\|")} |`;
  return ["| Option | Meaning |", "|---|---|", ...options.map(row)].join("\n");
}

function section({ names, parameters, summary, returns, options }, shared) {
  const isIn = (list) => (option) => list.some(({ declaration }) => declaration === option.declaration);
  const hasName = ({ name }) => options.some((option) => option.name === name);
  const sets = shared.filter((set) => set.options.filter(isIn(options)).length > set.options.length / 2);
  const links = sets.map(({ heading, options: all }) => {
    const lacking = all.filter((option) => !hasName(option)).map(({ name }) => `\`${name}\``);
    const link = `[${heading.toLowerCase()}](#${heading.toLowerCase().replace(" ", "-")})`;
    return `It takes the ${link}${lacking.length > 0 ? `, except ${lacking.join(", ")}` : ""}.`;
  });
  return [
    `### ${names[0]}`,
    names.map((name) => `\`${name}(${parameters.join(", ")})\``).join(" or "),
    summary,
    ...links,
    returns && `**Result:** ${returns}`,
    optionTable(options.filter((option) => !sets.some((set) => isIn(set.options)(option)))),
  ];
}

/** The text of docs/functions.md. */
export function referencePage({ shared, functions }) {
  const listed = functions.filter(({ options, returns }) => options.length > 0 || returns);
  const parts = [...Object.keys(ENTRY_POINTS), "forescore/metrics"].flatMap((entry) => [
    `## ${entry}`,
    ...listed.filter((own) => own.entry === entry).flatMap((own) => section(own, shared)),
  ]);
  const sets = shared.flatMap(({ heading, options }) => [`### ${heading}`, optionTable(options)]);
  return `${[INTRODUCTION, ...parts, "## Shared options", ...sets].filter(Boolean).join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(path("docs/functions.md"), referencePage(publicFunctions(sourceProgram())));
