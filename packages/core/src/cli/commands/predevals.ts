import { join, resolve } from "node:path";
import { counted, ForescoreError } from "@forescore/frames/tables";
import { openInput } from "../../run/open.js";
import { readDashboardConfig } from "../../run/predevals/config.js";
import { writeDashboard } from "../../run/predevals/write.js";
import type { Action } from "../action.js";
import { finish } from "../print/results.js";
import { whileScoring } from "../scoring.js";

export const action: Action = async ([path], flags, terminal) => {
  const { out, config: file = join(path, "predevals-config.yml") } = flags;
  if (out === undefined) throw new ForescoreError("usage", "Name the folder to write to with --out.");
  const config = await readDashboardConfig(file);
  const input = await openInput(path, flags);
  if (input.kind !== "hub")
    throw new ForescoreError("usage", `${path} is not a hub. Give the folder of a hubverse hub.`);
  const { tables, results, problems } = await whileScoring([input], flags, terminal, (options) =>
    writeDashboard(input.hub, config, out, options),
  );
  if (tables > 0)
    terminal.stdout.write(`Wrote ${counted(tables, "table")} and predevals-options.json to ${resolve(out)}\n`);
  const problemsInShort = () => [...results.flatMap((own) => own.problemsInShort()), ...problems];
  return finish(
    { problemsInShort, join: results[0].join },
    tables > 0 ? [{ problems: [], join: {} }] : [],
    flags,
    terminal,
  );
};
