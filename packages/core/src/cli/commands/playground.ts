import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { atomicWrite } from "@forescore/frames/files";
import { ForescoreError } from "@forescore/frames/tables";
import type { Action } from "../action.js";

/** The build writes the page there, as seen from the bundle of the command line. */
const PAGE = "../../browser/playground.html";

export const action: Action = async (_, { out = "playground.html" }, terminal) => {
  if (!/\.html?$/i.test(out)) throw new ForescoreError("usage", `--out is "${out}". Give a name that ends in .html.`);
  await atomicWrite(out, await readFile(new URL(PAGE, import.meta.url)));
  terminal.stdout.write(`${resolve(out)}\n`);
  return 0;
};
