import type { Document, DocumentOptions, ParseOptions, SchemaOptions } from "yaml";
import { ForescoreError } from "../error.js";
import { LINE_BREAK, placeInText } from "./utf8.js";
import { tagsOfR } from "./yaml-tags.js";

export interface YamlFile {
  readonly value: unknown;
  /** The line of the entry at this path of keys, or else of the nearest entry that holds it. */
  lineOf(path: readonly string[]): number;
}

/** The characters that YAML forbids: control characters but for tabs and line breaks, and two that are not Unicode. */
const FORBIDDEN = /(?![\t\n\r\x85])[\p{Cc}\uFFFE\uFFFF]/u;

const OPTIONS: DocumentOptions & ParseOptions & SchemaOptions = {
  version: "1.1",
  prettyErrors: false,
  logLevel: "silent",
  customTags: tagsOfR,
};

interface Parsed {
  readonly document: Document.Parsed | undefined;
  lineAt(offset: number): number;
  /** `line` is where the library stopped, and `start` where the text that it was reading begins. */
  readonly error?: { readonly cause: string; readonly line: number; readonly start: number };
}

/**
 * The standard wants the later lines of a quoted text or a bracketed list indented. The readers in R and Python do not,
 * and hubs accept such files. So each line that the library stops at for that reason is indented, which changes no value.
 */
function parseWithLooseIndents(text: string, parse: (source: string) => Parsed): Parsed {
  const lines = text.split(LINE_BREAK);
  const first = parse(lines.join("\n"));
  let [parsed, last] = [first, -1];
  while (parsed.error) {
    const { cause, line } = parsed.error;
    // An open quote is reported on the last line that was read, and an open bracket on the first that was not.
    const from = cause.startsWith("Missing closing") ? line : cause.includes("sufficiently indented") ? line - 1 : -1;
    if (from < 0) return parsed.error.line > last + 1 ? parsed : first;
    last = lines.findIndex((own, k) => k >= from && k > last && own.trim() !== "");
    if (last < 0) return first;
    lines[last] = " ".repeat(80) + lines[last];
    parsed = parse(lines.join("\n"));
  }
  return parsed;
}

/** The fix for a faulty line. Text that is pasted from a web page brings faults that the library does not name. */
function advice(line: string): string {
  if (line.startsWith("```")) return "Remove the lines that start with ```.";
  return line.includes("\u00a0") ? "Replace the line's no-break spaces with plain ones." : "Correct it.";
}

function refuseForbidden(text: string, file: string): void {
  const offset = text.search(FORBIDDEN);
  if (offset < 0) return;
  const { line, where } = placeInText(text, offset);
  const name = `U+${text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0")}`;
  const message = `There is an unseen control character, ${name}, ${where}. YAML does not allow it, so remove it.`;
  throw new ForescoreError("invalid_yaml", message, { file, line });
}

/** Reads YAML 1.1, as R does: yes and no are true and false, and a date is text. */
export async function parseYaml(text: string, file: string): Promise<YamlFile> {
  refuseForbidden(text, file);
  // The library is CommonJS, so in a bundle its exports are only under "default".
  const { LineCounter, isMap, isNode, isScalar, isSeq, parseAllDocuments, visit } = (await import("yaml")).default;
  const parse = (source: string): Parsed => {
    const lineCounter = new LineCounter();
    const documents = parseAllDocuments(source, { ...OPTIONS, lineCounter });
    const lineAt = (offset: number): number => Math.max(lineCounter.linePos(offset).line, 1);
    const [error] = documents.flatMap(({ errors }) => errors);
    const [document] = documents;
    if (!error) return { document, lineAt };
    let [start] = error.pos;
    visit(document, {
      Scalar(_, { range }) {
        if (range && range[0] < error.pos[0] && range[1] === error.pos[0]) [start] = range;
      },
    });
    return { document, lineAt, error: { cause: error.message, line: lineAt(error.pos[0]), start: lineAt(start) } };
  };
  const refuse = (cause: string, line?: number): never => {
    const fix = advice(text.split(LINE_BREAK)[(line ?? 0) - 1] ?? "");
    throw new ForescoreError("invalid_yaml", `This is not valid YAML (${cause}). ${fix}`, { file, line });
  };
  const { document, lineAt, error } = parseWithLooseIndents(text, parse);
  if (error) refuse(error.cause, error.start);
  if (!document) return { value: null, lineOf: () => 1 };
  const lineOf = (path: readonly string[]): number => {
    let [node, offset]: [unknown, number] = [document.contents, 0];
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const start = pair?.key ?? node;
      if (isNode(start)) offset = start.range?.[0] ?? offset;
    }
    return lineAt(offset);
  };
  try {
    return { value: document.toJS(), lineOf };
  } catch (error) {
    // An alias that leads nowhere is found only now.
    return refuse((error as Error).message);
  }
}
