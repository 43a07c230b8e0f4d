import type { ScalarTag } from "yaml";
import { ForescoreError } from "../error.js";

export interface YamlFile {
  readonly value: unknown;
  /** The line of the entry at this path of keys, or else of the nearest entry that holds it. */
  lineOf(path: readonly string[]): number;
}

/** R code, which a hub's validations.yml may hold, is kept as its text. */
const R_CODE: ScalarTag = { tag: "!expr", resolve: (text) => text };

/** Reads YAML 1.1, as R does: yes and no are true and false, and a date is text. */
export async function parseYaml(text: string, file: string): Promise<YamlFile> {
  // The library is CommonJS, so in a bundle its exports are only under "default".
  const { LineCounter, isMap, isNode, isScalar, isSeq, parseAllDocuments } = (await import("yaml")).default;
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => Math.max(lineCounter.linePos(offset).line, 1);
  const refuse = (cause: string, line?: number): never => {
    throw new ForescoreError("invalid_yaml", `This is not valid YAML (${cause}). Correct it.`, { file, line });
  };
  const [document, ...others] = parseAllDocuments(text, {
    version: "1.1",
    lineCounter,
    prettyErrors: false,
    logLevel: "silent",
    customTags: (tags) => [...tags.filter((tag) => typeof tag === "string" || !tag.tag.endsWith(":timestamp")), R_CODE],
  });
  if (!document) return { value: null, lineOf: () => 1 };
  for (const { message, pos } of [document, ...others].flatMap(({ errors }) => errors)) refuse(message, lineAt(pos[0]));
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
