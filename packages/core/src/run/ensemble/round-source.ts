// A hub read a round at a time, as an ensemble needs all its members' forecasts of a case at once.

import {
  type FileParts,
  type ForecastSource,
  type HubFile,
  keepKeys,
  type OutputKey,
  type Part,
  type ReadingOptions,
  type SourceFacts,
} from "@forescore/frames/forecasts";
import {
  compareTimes,
  counted,
  distinctKeys,
  Frame,
  keyText,
  type Problem,
  show,
  showList,
  stackFrames,
} from "@forescore/frames/tables";
import { UNKNOWN_MODEL } from "../../reference/membership.js";
import type { HubMembers } from "./hub-members.js";

/** Several files' parts of one output type as one. Its rows keep their lines, and their models tell their files. */
function stackParts(parts: readonly Part[]): Part {
  const frames = parts.map(({ frame }) => frame);
  const { columns, length } = stackFrames(frames);
  const lines = new Int32Array(length);
  let start = 0;
  for (const frame of frames) {
    lines.set(frame.source?.lines ?? [], start);
    start += frame.length;
  }
  return { output: parts[0].output, schema: parts[0].schema, frame: new Frame(columns, length, { lines }) };
}

/** Each of its "files" is a round, whose parts hold the forecasts of all the members. */
export class RoundSource implements ForecastSource {
  readonly files: readonly HubFile[];

  constructor(
    private readonly members: HubMembers,
    rounds = RoundSource.roundsOf(members),
  ) {
    this.files = rounds.map((round) => ({ path: `round ${round}`, model: "", round }));
  }

  /** The rounds in which a member has a file, earliest first. */
  static roundsOf({ hub }: HubMembers): string[] {
    return [...new Set(hub.files.flatMap(({ round }) => round ?? []))].sort(compareTimes);
  }

  private filesOf(round: string | undefined): HubFile[] {
    return this.members.hub.files.filter((file) => file.round === round);
  }

  /** A part without the targets for which its model is not designated, and without rows of other rounds, which are listed. */
  private narrowed(part: Part, file: HubFile, problems: Problem[]): Part {
    const {
      round,
      targets: [target],
    } = part.schema.roles;
    const targets = this.members.targets.get(file.model) ?? [];
    let { frame } = part;
    if (targets.length > 0 && frame.has(target)) frame = keepKeys(frame, target, (key) => targets.includes(key));
    if (round === undefined || !frame.has(round)) return { ...part, frame };
    const others = distinctKeys(frame.column(round)).filter((key) => keyText(key) !== file.round);
    if (others.length === 0) return { ...part, frame };
    const own = keepKeys(frame, round, (key) => key === file.round);
    const message = `${show(round)} is ${showList(others)} in ${counted(frame.length - own.length, "row")}, but the file is named for ${file.round}, so those rows are left out of the ensemble. Make them agree.`;
    problems.push({ code: "wrong_round", message, file: file.path, output: part.output });
    return { ...part, frame: own };
  }

  async read({ round }: HubFile, options?: ReadingOptions): Promise<FileParts> {
    const result: FileParts = { parts: [], problems: [], seen: { models: [], targets: [] }, series: [], findings: [] };
    const byOutput = new Map<OutputKey, Part[]>();
    for (const file of this.filesOf(round)) {
      const { parts, problems, seen, series, findings = [] } = await this.members.hub.read(file, options);
      for (const problem of problems) result.problems.push(problem);
      result.seen.targets.push(...seen.targets);
      result.series.push(...series);
      result.findings?.push(...findings);
      for (const part of parts.map((own) => this.narrowed(own, file, result.problems)))
        if (part.frame.length > 0) byOutput.set(part.output, [...(byOutput.get(part.output) ?? []), part]);
    }
    result.parts.push(...[...byOutput.values()].map(stackParts));
    return result;
  }

  past(series: readonly string[]): ReturnType<ForecastSource["past"]> {
    return this.members.hub.past(series);
  }

  async facts(series: Iterable<string>): Promise<SourceFacts> {
    const facts = await this.members.hub.facts(series);
    const isRead = ({ file }: Problem): boolean =>
      this.files.some(({ round }) => this.filesOf(round).some(({ path }) => path === file));
    const message = "The file's name gives no round, so it is in no ensemble. Name it <round>-<team>-<model>.";
    const undated = this.filesOf(undefined).map(({ path }) => ({ code: "misnamed_file", message, file: path }));
    return {
      ...facts,
      paths: this.files.map(({ path }) => path),
      problems: [...facts.problems.filter(isRead), ...undated],
    };
  }

  /** The problems of combining a round's part, each in its member's file. A member need not have every part. */
  placed(problems: readonly Problem[], { round }: HubFile, output: OutputKey): Problem[] {
    const files = this.filesOf(round);
    return problems
      .filter(({ code }) => code !== UNKNOWN_MODEL && code !== "no_shared_cases")
      .map(({ code, message, unit, line }) => {
        const own = files.filter(({ model }) => model === unit?.model_id).map(({ path }) => path);
        return { code, message, unit, output, file: own.join(" or ") || undefined, line: line || undefined };
      });
  }
}
