import { join, resolve } from "node:path";
import type { Hub } from "@forescore/frames/files";
import { addedBaselines } from "../../run/added-models/options.js";
import { type Flags, flagOf, slurmOptions } from "../flags.js";
import { flagValues, quoted } from "../shell.js";

function words(flags: Flags, names: readonly (keyof Flags)[]): string[] {
  return names.flatMap((name) =>
    flagValues(name, flags[name]).map((value) =>
      quoted(flags[name] === true ? `${flagOf(name)}` : `${flagOf(name)}=${value}`),
    ),
  );
}

/** The script of one task of the array, and that of the merge. `program` is the path of this command line. */
export function scripts(
  hub: Hub,
  out: string,
  count: number,
  flags: Flags,
  program: string,
): { shard: string; merge: string } {
  const start = `#!/bin/bash\nset -euo pipefail\ncd ${quoted(process.cwd())}\n`;
  const forescore = `${quoted(process.execPath)} ${quoted(program)}`;
  const shards = quoted(join(out, "shards"));
  const threads = `--threads=${flags.threads ?? '"$CPUS"'}`;
  const score = [
    forescore,
    "score",
    quoted(resolve(hub.path)),
    ...words(flags, slurmOptions("shards")),
    threads,
    `--shard="$SLURM_ARRAY_TASK_ID/${count}"`,
  ];
  const boards = quoted(join(out, "leaderboard"));
  const board = `${boards}.${flags.format === "table" ? "txt" : flags.format}`;
  const summarise = [
    forescore,
    "summarise",
    `${shards}/{1..${count}}`,
    ...words({ ...flags, baseline: flags.baseline ?? addedBaselines(flags)[0] }, slurmOptions("merge")),
    "--out",
    quoted(out),
  ];
  const merge = [
    "STATUS=0",
    `${summarise.join(" ")} > ${board}.tmp || STATUS=$?`,
    // With --strict, a problem gives the status 1 after the whole leaderboard.
    `[[ $STATUS = 0${flags.strict ? ` || ( $STATUS = 1 && -s ${board}.tmp )` : ""} ]] || exit $STATUS`,
    // A leaderboard in another format would be of the scores that have just been replaced.
    `rm -f ${boards}.{txt,csv,json}`,
    `mv ${board}.tmp ${board}`,
    "exit $STATUS",
  ];
  return {
    shard: `${start}CPUS=\${SLURM_CPUS_PER_TASK:-1}\nexec ${score.join(" ")} --out ${shards}/"$SLURM_ARRAY_TASK_ID"\n`,
    merge: `${start}${merge.join("\n")}\n`,
  };
}
