// Hubs from files to leaderboard, as whole processes, beside one tuned DuckDB query that finds the mean WIS and checks nothing.
// DUCKDB names a copy of ../shared/tools/hub_duckdb.mjs that has @duckdb/node-api beside it, and HUBS further hubs' folders.
import { readFileSync } from "node:fs";
import { basename, delimiter } from "node:path";
import { parse_csv } from "forescore";
import { FLUSIGHT } from "../flusight.js";
import { checkAgreement, forescore, inTurn, report, run, scratch } from "../measure.js";

const { DUCKDB, HUBS } = process.env;
if (DUCKDB === undefined) console.error("DuckDB is skipped. Set DUCKDB to its script.");

/** Each model's count and mean WIS for each target, in order. */
function means(text) {
  const keyOf = ({ model_id, target }) => `${model_id} ${target}`;
  const rows = parse_csv(text).objects();
  return rows.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)).flatMap(({ count, wis }) => [count, wis]);
}

for (const hub of DUCKDB ? [FLUSIGHT ?? [], HUBS?.split(delimiter) ?? []].flat() : []) {
  const out = scratch("duckdb.csv");
  const [ours, theirs, share] = inTurn(
    9,
    () => forescore("score", hub, "--output-type", "quantile", "--format", "csv"),
    () => run(process.execPath, [DUCKDB, hub, out]),
  );
  const name = `${basename(hub)}, quantile scores and relative skill`;
  checkAgreement(name, means(ours.stdout), means(readFileSync(out, "utf8")));
  report(name, ours, "DuckDB, WIS only", theirs, `${(1 / share).toFixed(2)} times its speed`);
}
