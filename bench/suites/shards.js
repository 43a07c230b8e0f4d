// The steps of a run in shards, each on one thread, beside a plain run on one thread; and the merge at ten times the rows.
import { copiedHub } from "../copied-hub.js";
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

/** The folders of a hub of `times` FluSights, scored in as many shards. */
function shardsOf(times) {
  const hub = copiedHub(times);
  return Array.from({ length: times }, (_, k) => {
    const folder = scratch(`shard-${k + 1}-of-${times}`);
    forescore("score", hub, "--shard", `${k + 1}/${times}`, "--out", folder);
    return folder;
  });
}

if (FLUSIGHT) {
  const sizes = [1, 10].map(shardsOf);
  for (const [name, ...flags] of [["merged to a leaderboard"], ["merged and saved", "--out", scratch("merged")]]) {
    const [one, ten] = sizes.map((shards) => median(3, () => forescore("summarise", ...shards, ...flags)));
    const growth = `${ratio(ten.megabytes / one.megabytes)} times the memory`;
    report(`Ten times FluSight in ten shards, ${name}`, ten, "Ours on FluSight", one, growth);
  }
}
