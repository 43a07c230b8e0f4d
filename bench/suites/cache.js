// FluSight's last round added to a cache of all the rounds before it, beside a run with no cache.
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FLUSIGHT } from "../flusight.js";
import { forescore, middle, report, scratch } from "../measure.js";

if (FLUSIGHT) {
  const rounds = readdirSync(join(FLUSIGHT, "model-output"), { recursive: true }).flatMap(
    (path) => /\d{4}-\d\d-\d\d/.exec(path) ?? [],
  );
  const [earlier, cache] = [scratch("earlier"), scratch("cache")];
  const score = (...flags) => forescore("score", FLUSIGHT, "--format", "csv", ...flags);
  score("--cache", earlier, "--to", [...new Set(rounds)].sort().at(-2));
  const runs = Array.from({ length: 5 }, () => {
    rmSync(cache, { recursive: true, force: true });
    cpSync(earlier, cache, { recursive: true });
    return [score("--cache", cache), score()];
  });
  if (runs.some(([cached, full]) => cached.stdout !== full.stdout))
    throw new Error("The cached run differs from the full one.");
  const [cached, full] = [0, 1].map((k) => middle(runs.map((pair) => pair[k])));
  report("FluSight, all output types, cached but for the last round", cached, "Ours with no cache", full);
}
