// Runs a lesson, and pairs each piece of its code with what that printed and with the words that follow it.
import { readFileSync } from "node:fs";
import { format } from "node:util";
import { parse } from "acorn";
import { origin } from "../support/data.js";
import { listen } from "../support/narration.js";

const NARRATION = ["explain", "exercise", "answer"];

const isNarration = ({ expression }) => NARRATION.includes(expression?.callee?.name);

/** The lines that a student needs before the lesson's code, which leave out the course's own modules. */
function preamble(imports, usesData) {
  const modules = new Map(
    imports
      .filter(({ source }) => !source.value.startsWith("."))
      .map(({ source, specifiers }) => [source.value, specifiers.map(({ local }) => local.name)]),
  );
  const { name, from } = origin.import;
  if (usesData) modules.set(from, [...(modules.get(from) ?? []), name].sort());
  const lines = Array.from(modules, ([path, names]) => {
    const line = `import { ${names.join(", ")} } from "${path}";`;
    return line.length <= 120 ? line : `import {\n  ${names.join(",\n  ")},\n} from "${path}";`;
  });
  return [...lines, "", ...(usesData ? [origin.statement] : [])].join("\n");
}

/** The code before each call of narration. It is empty where two calls follow each other. */
function splitCode(source) {
  const { body } = parse(source, { ecmaVersion: "latest", sourceType: "module" });
  if (!isNarration(body.at(-1))) throw new Error("A lesson must end with a call of explain or answer.");
  const imports = body.filter(({ type }) => type === "ImportDeclaration");
  const usesData = imports.some((node) => node.source.value.endsWith("/data.js"));
  const calls = body.filter(isNarration);
  const pieces = calls.map(({ start }, i) => source.slice((calls[i - 1] ?? imports.at(-1)).end, start).trim());
  const first = pieces.findIndex(Boolean);
  return { usesData, pieces: pieces.with(first, `${preamble(imports, usesData)}\n${pieces[first]}`) };
}

/** What a lesson says, each time with all that it printed since it last spoke. Warnings count as printed. */
async function record(url) {
  const said = [];
  const printed = [];
  const { log, warn } = console;
  listen((words) => said.push({ ...words, output: printed.splice(0).join("\n") }));
  console.log = console.warn = (...values) => printed.push(format(...values));
  try {
    await import(url);
  } finally {
    Object.assign(console, { log, warn });
  }
  return said;
}

/** A lesson's steps, each with its `code`, `output`, `text` and `kind`. Its figures go to the working folder. */
export async function runLesson(url) {
  const { usesData, pieces } = splitCode(readFileSync(url, "utf8"));
  const said = await record(url);
  if (said.length !== pieces.length) throw new Error("Call explain, exercise and answer only at a lesson's top level.");
  return { usesData, steps: said.map((step, i) => ({ ...step, code: pieces[i] })) };
}
