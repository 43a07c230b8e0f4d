import { basename, resolve } from "node:path";
import { atomicWrite } from "@forescore/frames/files";
import { ForescoreError } from "@forescore/frames/tables";
import { summariseForReport } from "../../report/summarise.js";
import type { Action } from "../action.js";
import { finish } from "../print/results.js";
import { openResults, requireOneMetric } from "../scoring.js";

export const action: Action = async (paths, flags, terminal) => {
  const { out = "report.html" } = flags;
  // No input is HTML, so this also keeps the report from replacing one.
  if (!/\.html?$/i.test(out)) throw new ForescoreError("usage", `--out is "${out}". Give a name that ends in .html.`);
  const metric = requireOneMetric(flags);
  const results = await openResults(paths, { ...flags, coverage: true }, terminal);
  const named =
    paths.length === 1 && paths[0] !== "-" ? `Forecast evaluation: ${basename(resolve(paths[0]))}` : undefined;
  const { data, outputs } = await summariseForReport(results, { ...flags, metric, title: flags.title ?? named });
  if (data.views.length > 0) {
    const { reportHtml } = await import("../../report/html.js");
    await atomicWrite(out, reportHtml(data));
    terminal.stdout.write(`${resolve(out)}\n`);
  }
  return finish(results, outputs, flags, terminal);
};
