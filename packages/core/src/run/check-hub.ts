import type { Hub } from "@forescore/frames/files";
import {
  checkSubmission,
  findRepeats,
  hubProblems,
  joinProblems,
  OUTPUT_NAMES,
  type OutputName,
  type Packed,
  pack,
  stackedPlaces,
} from "@forescore/frames/forecasts";
import { type Frame, type Problem, stackFrames } from "@forescore/frames/tables";

export interface CheckResult {
  readonly forecasts: number;
  readonly problems: readonly Problem[];
}

/**
 * Lists what is wrong with a hub's files. Most new forecasts are of the future, so observations count only when they are
 * given. A `submission` must also meet the hub's config of today. `examine` gives the faults that only the rules can find.
 */
export async function checkHub(
  hub: Hub,
  submission: boolean,
  examine: (packed: Packed) => Problem[],
  onFile?: (done: number) => void,
): Promise<CheckResult> {
  const observed = hub.settings.truth !== undefined;
  const units: [OutputName, Frame][] = [];
  const lists: (readonly Problem[])[] = [hub.problems];
  for (const [index, file] of hub.files.entries()) {
    const { parts, problems } = await hub.read(file, { observed });
    const own = [...problems];
    for (const part of parts) {
      const packed = pack(part, "check");
      const { rows } = packed;
      if (submission) checkSubmission(rows, part.output, hub.layout.rules(file).tasks, file);
      // A joint forecast's other faults are those of its samples, which are listed already.
      const counts = ({ code }: Problem): boolean =>
        part.output === "joint" ? code === "unpaired_draws" : observed || code !== "no_observation";
      for (const problem of hubProblems([...rows.problems.filter(counts), ...examine(packed)], part.output))
        own.push(problem);
      if (part.output !== "joint") units.push([part.output, rows.units]);
    }
    lists.push(own.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
    onFile?.(index + 1);
  }
  const problems = lists.flat();
  for (const output of OUTPUT_NAMES) {
    const frames = units.filter(([name]) => name === output).map(([, frame]) => frame);
    findRepeats(stackFrames(frames), stackedPlaces(frames), output, problems);
  }
  const forecasts = units.reduce((total, [, { length }]) => total + length, 0);
  const unmatched = problems.filter(({ code }) => code === "no_observation").length;
  return {
    forecasts,
    problems: [...problems, ...joinProblems(problems, await hub.observedKeys(), forecasts - unmatched)],
  };
}
