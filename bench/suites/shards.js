// The steps of a run in shards, each on one thread, beside a plain run on one thread.
import { FLUSIGHT } from "../flusight.js";
import { forescore, median, ratio, report, scratch } from "../measure.js";

if (FLUSIGHT) {
  const [format, shard] = [["--format", "csv"], scratch("shard")];
  const plain = median(3, () => forescore("score", FLUSIGHT, "--threads", "1", ...format));
  for (const [name, ...args] of [
    ["scored and saved as a shard", "score", FLUSIGHT, "--threads", "1", "--shard", "1/1", "--out", shard],
    ["merged to a leaderboard", "summarise", shard],
    ["merged and saved", "summarise", shard, "--out", scratch("merged")],
  ]) {
    const step = median(3, () => forescore(...args, ...format));
    if (args[0] === "summarise" && step.stdout !== plain.stdout)
      throw new Error("The merge differs from the plain run.");
    report(
      `FluSight, all output types, ${name}`,
      step,
      "Ours, unsaved, on one thread",
      plain,
      `${ratio(step.seconds / plain.seconds)} times the time`,
    );
  }
}
