import { HUB_OPTIONS, Hub, type HubOptions } from "@forescore/frames/files";
import {
  createForecast,
  type Forecast,
  type ForecastRows,
  findRepeats,
  hubProblems,
  hubProblemTable,
  joinProblems,
  type LevelSet,
  levelProblems,
  levelSetsOf,
  OUTPUT_NAMES,
  type OutputName,
  type Part,
  pack,
  refuseUnnamedTarget,
  requireKnown,
  stackedPlaces,
} from "@forescore/frames/forecasts";
import {
  checkOptions,
  ForescoreError,
  isMissing,
  type Problem,
  type ProblemOptions,
  type ResultTable,
  reportProblems,
  stackFrames,
  totalLength,
} from "@forescore/frames/tables";

/** A table for each output type that the hub has, and every problem, with its file and line. */
export type HubTables<T> = { readonly [output in OutputName]?: T } & { readonly problems: ResultTable };

interface CheckedPart extends Part {
  readonly rows: ForecastRows;
}

/** One output type's parts as one table, without the forecasts that cannot be understood or that come twice. */
function stackParts(parts: readonly CheckedPart[], problems: Problem[]): Forecast | undefined {
  const { output, settings } = parts[parts.length - 1];
  if (parts.some((part) => `${part.settings.joint_across}` !== `${settings.joint_across}`)) {
    const fix =
      'Choose targets with one set by the option "targets", leave "joint" out of "output_types", or use score_hub.';
    throw new ForescoreError(
      "mixed_compound_sets",
      `The hub's samples are joint across different task ids, which one table cannot hold. ${fix}`,
    );
  }
  const units = parts.map(({ rows }) => rows.units.filter((forecast) => !rows.rejected[forecast]));
  const repeated = findRepeats(stackFrames(units), stackedPlaces(units), output, problems);
  let next = 0;
  const frames = parts.map(({ rows }) => {
    const dropped = rows.rejected.map((rejected) => rejected || repeated[next++]);
    return rows.reader.numericFrame().filter((row) => rows.ids[row] >= 0 && !dropped[rows.ids[row]]);
  });
  const frame = stackFrames(frames);
  return frame.length > 0
    ? createForecast({ frame, settings, earlier: parts.flatMap(({ earlier }) => earlier ?? []) })
    : undefined;
}

/**
 * Reads a hubverse, legacy COVID or EFI hub, or one of its files, as a `Forecast` for each output type. All rows are held
 * in memory; `score_hub` needs far less. A file or a forecast that cannot be read is listed, and costs nothing else.
 */
export async function read_hub(
  path: string | URL,
  options: HubOptions & ProblemOptions = {},
): Promise<HubTables<Forecast>> {
  checkOptions("read_hub", options, [...HUB_OPTIONS, "on_problem"]);
  const hub = await Hub.open(path, options);
  const [parts, levelSets, targets]: [CheckedPart[], LevelSet[], string[]] = [[], [], []];
  const lists: (readonly Problem[])[] = [hub.problems];
  for (const file of hub.files) {
    const read = await hub.read(file);
    lists.push(read.problems);
    targets.push(...read.targets);
    for (const part of read.parts) {
      const packed = pack(part, "lenient");
      parts.push({ ...part, rows: packed.rows });
      lists.push(hubProblems(packed.rows.problems, part.output));
      levelSets.push(...levelSetsOf(packed, hub.layout.target));
    }
  }
  requireKnown("target", hub.selection.targets, targets);
  const observedKeys = await hub.observedKeys();
  const joined = parts.map(({ frame, rows }) =>
    rows.units.filter((forecast) => !isMissing(frame.column("observed").at(rows.rowsOf(forecast)[0]))),
  );
  refuseUnnamedTarget(joined, hub.layout.target, observedKeys);
  const problems = lists.flat();
  const forecasts = OUTPUT_NAMES.flatMap((output) => {
    const own = parts.filter((part) => part.output === output);
    const forecast = own.length > 0 ? stackParts(own, problems) : undefined;
    return forecast ? [[output, forecast]] : [];
  });
  const matched = totalLength(joined);
  problems.push(...levelProblems(levelSets, hub.layout.target), ...joinProblems(problems, observedKeys, matched));
  reportProblems("read_hub", problems, options, "result.problems");
  return { ...Object.fromEntries(forecasts), problems: hubProblemTable(problems) };
}
