import { readFile } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { atomicWrite, fileError, inspect } from "@forescore/frames/files";
import { ForescoreError } from "@forescore/frames/tables";
import { summariseForReport } from "../../report/summarise.js";
import { reportSettings } from "../../run/predevals/report-settings.js";
import type { Action } from "../action.js";
import { finish } from "../print/results.js";
import { openResults, requireOneMetric } from "../scoring.js";

/** A word with an extension or a slash, or any line that starts as a path does. A web address is text. */
const LIKE_PATH = /^(?!https?:)(\S*([/\\]\S*|\.[a-z]\w*)|(\.{0,2}|~|[a-z]:)[/\\].*|.*\.(txt|md))$/i;

/** The text of --intro, which is that of a file if it names one. */
async function introText(given: string | undefined): Promise<string | undefined> {
  const isFile = given !== undefined && (LIKE_PATH.test(given) || (given.length < 256 && inspect(given)?.isFile()));
  return isFile ? readFile(given, "utf8").catch((error) => Promise.reject(fileError(error, given))) : given;
}

export const action: Action = async (paths, given, terminal) => {
  const { baseline, ...settings } = await reportSettings(given.config);
  const flags = {
    ...given,
    ...settings,
    intro: await introText(given.intro),
    baseline: given.baseline ?? (given.add_baseline ? undefined : baseline),
  };
  const { out = "report.html" } = flags;
  // No input is HTML, so this also keeps the report from replacing one.
  if (!/\.html?$/i.test(out)) throw new ForescoreError("usage", `--out is "${out}". Give a name that ends in .html.`);
  const metric = requireOneMetric(flags);
  const results = await openResults(paths, { ...flags, details: true }, terminal);
  const named =
    paths.length === 1 && paths[0] !== "-" ? `Forecast evaluation: ${basename(resolve(paths[0]))}` : undefined;
  const { data, outputs } = await summariseForReport(results, { ...flags, metric, title: flags.title ?? named });
  if (data.rankings.length > 0) {
    const { reportHtml } = await import("../../report/html.js");
    await atomicWrite(out, reportHtml(data));
    terminal.stdout.write(`${resolve(out)}\n`);
  }
  return finish(results, outputs, flags, terminal);
};
