// A week of FluSight added to a cache of all that came before it, beside a run with no cache.
import { linkSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FLUSIGHT } from "../flusight.js";
import { forescore, middle, report, scratch } from "../measure.js";

const DAY = /\d{4}-\d\d-\d\d/;
const score = (...flags) => forescore("score", FLUSIGHT, "--format", "csv", ...flags);

/** The flags for the oracle as it stood when a round was due: without that week or later ones. */
function observedBefore(round) {
  const [header, ...lines] = readFileSync(join(FLUSIGHT, "target-data/oracle-output.csv"), "utf8").trim().split("\n");
  const column = header.replaceAll('"', "").split(",").indexOf("target_end_date");
  const path = scratch(`before-${round}.csv`);
  writeFileSync(path, [header, ...lines.filter((line) => DAY.exec(line.split(",")[column])[0] < round)].join("\n"));
  return ["--truth", path];
}

/** Fills a cache with the flags `before`, then times runs with the flags `after`, with a copy of it and with none in turn. */
function rerun(workload, before, after) {
  const [filled, cache] = [scratch("filled"), scratch("cache")];
  score("--cache", filled, ...before);
  const pairs = Array.from({ length: 9 }, () => {
    // Links serve, as an entry is replaced and never changed. Copies would keep the disk busy during the run.
    mkdirSync(cache);
    for (const name of readdirSync(filled)) linkSync(join(filled, name), join(cache, name));
    const [cached, full] = [score("--cache", cache, ...after), score(...after)];
    if (cached.stdout !== full.stdout) throw new Error("The cached run differs from the full one.");
    rmSync(cache, { recursive: true });
    return [cached, full];
  });
  rmSync(filled, { recursive: true });
  const [cached, full] = [0, 1].map((k) => middle(pairs.map((pair) => pair[k])));
  report(`FluSight, all output types, ${workload}`, cached, "Ours with no cache", full);
}

if (FLUSIGHT) {
  const paths = readdirSync(join(FLUSIGHT, "model-output"), { recursive: true });
  const [previous, last] = [...new Set(paths.flatMap((path) => DAY.exec(path) ?? []))].sort().slice(-2);
  rerun("cached but for the last round", ["--to", previous], []);
  rerun(
    "cached but for the last round and week of observations",
    ["--to", previous, ...observedBefore(previous)],
    observedBefore(last),
  );
}
