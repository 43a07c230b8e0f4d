// This checkout beside a build of an earlier release, which RELEASE names: the same numbers, in how much time?
import { join } from "node:path";
import { parse_csv } from "forescore";
import { FLUSIGHT } from "../flusight.js";
import { forescore, forescoreAt, middle, report } from "../measure.js";

const { RELEASE } = process.env;
const PAIRS = 15;

/** Throws unless every cell that the release prints is printed now too, in the same row. */
function checkSameCells(ours, theirs) {
  const [now, before] = [ours, theirs].map(({ stdout }) => parse_csv(stdout).objects());
  const isSame = (row, i) => Object.keys(row).every((name) => Object.is(row[name], now[i][name]));
  if (now.length !== before.length || !before.every(isSame))
    throw new Error("The leaderboard differs from the release's.");
}

if (RELEASE === undefined)
  console.error("The release is skipped. Set RELEASE to a checkout of it that has been built.");
else if (FLUSIGHT) {
  const args = ["score", FLUSIGHT, "--baseline", "FluSight-baseline", "--format", "csv"];
  const runs = [() => forescore(...args), () => forescoreAt(join(RELEASE, "dist"), args)];
  // The two take turns at going first, and the ratio is taken within each pair, so that a busy minute slows both.
  const pairs = Array.from({ length: PAIRS }, (_, k) =>
    k % 2 === 0
      ? runs.map((run) => run())
      : runs
          .toReversed()
          .map((run) => run())
          .reverse(),
  );
  checkSameCells(...pairs[0]);
  const { seconds: ratio } = middle(pairs.map(([ours, theirs]) => ({ seconds: ours.seconds / theirs.seconds })));
  const [ours, theirs] = [0, 1].map((k) => middle(pairs.map((pair) => pair[k])));
  report("FluSight, all output types", ours, "The release", theirs, `${ratio.toFixed(2)} times the time`);
}
