// FluSight's last round added to a cache of all the rounds before it, beside a run with no cache.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FLUSIGHT } from "../flusight.js";
import { forescore, middle, report, scratch } from "../measure.js";

if (FLUSIGHT) {
  const rounds = readdirSync(join(FLUSIGHT, "model-output"), { recursive: true }).flatMap(
    (path) => /\d{4}-\d\d-\d\d/.exec(path) ?? [],
  );
  const cache = scratch("cache");
  const score = (...flags) => forescore("score", FLUSIGHT, "--format", "csv", ...flags);
  score("--cache", cache, "--to", [...new Set(rounds)].sort().at(-2));
  const earlier = new Set(readdirSync(cache));
  const runs = Array.from({ length: 5 }, () => {
    for (const name of readdirSync(cache)) if (!earlier.has(name)) rmSync(join(cache, name));
    return [score("--cache", cache), score()];
  });
  if (runs.some(([cached, full]) => cached.stdout !== full.stdout))
    throw new Error("The cached run differs from the full one.");
  const [cached, full] = [0, 1].map((k) => middle(runs.map((pair) => pair[k])));
  report("FluSight, all output types, cached but for the last round", cached, "Ours with no cache", full);
}
