// Finds the observations of a legacy hub, whose files say only by their names what they hold.

import { basename, dirname, join } from "node:path";
import { TABLE_FILE } from "../../hub/file-names.js";
import { targetOfSeries } from "../../hub/legacy.js";
import { legacyObservations, oneAfterAnother } from "../../hub/legacy-truth.js";
import { keepKeys } from "../../hub/selection.js";
import { constant } from "../../table/column.js";
import type { Frame } from "../../table/frame.js";
import { matchNames } from "../../table/names.js";
import type { ReadFile, TruthSource } from "./dataset.js";
import { filesBelow, inspect, isFolder } from "./folders.js";

const FOLDER = "data-truth";
const VARIABLE = /(inc|cum)\w*[ _-](case|death|hosp)[a-z]*([^/]*)$/i;

/** What a truth file holds, such as "inc death". */
function variableOfFile(path: string): string | undefined {
  return VARIABLE.exec(basename(path))?.slice(1, 3).join(" ").toLowerCase();
}

/** The same for a series, such as "inc hosp" for "wk inc flu hosp". */
function variableOfSeries(series: string): string {
  const words = series.split(" ");
  return `${words[1]} ${words.at(-1)}`;
}

function seriesOf(table: Frame, series: string, isNamed: boolean): Frame {
  const frame = legacyObservations(table, series);
  return isNamed ? frame.assign([["target", constant(targetOfSeries(series), frame.length)]]) : frame;
}

/**
 * The hubs' own choice among the sources that they mirror. The top folder's files come first. Otherwise admissions are OWID's,
 * and cases and deaths are JHU's until those end, and then ECDC's.
 */
function sourcesOf(paths: readonly string[], variable: string): string[] {
  // A name with anything after the variable is that of an archive. The newest serves only if there is no other.
  const isArchive = (path: string): boolean => VARIABLE.exec(path)?.[3].replace(TABLE_FILE, "") !== "";
  const own = paths.filter((path) => variableOfFile(path) === variable);
  const current = own.every(isArchive) ? own.toReversed() : own.filter((path) => !isArchive(path));
  const inFolder = (folder: string): string[] => current.filter((path) => dirname(path) === folder).slice(0, 1);
  const choices = [
    inFolder("."),
    variable.endsWith("hosp") ? inFolder("OWID") : [],
    [...inFolder("JHU"), ...inFolder("ECDC")],
    current.slice(0, 1),
  ];
  return choices.find((files) => files.length > 0) ?? [];
}

export function legacyTruth(root: string, read: ReadFile): TruthSource | undefined {
  const folder = join(root, FOLDER);
  const paths = (isFolder(folder) ? filesBelow(folder, 2) : []).filter(
    (path) => TABLE_FILE.test(path) && /^truth[-_]/.test(basename(path)) && variableOfFile(path),
  );
  const load = async (series: string): Promise<Frame[]> => {
    const sources = sourcesOf(paths, variableOfSeries(series));
    const tables = await Promise.all(sources.map((path) => read(join(folder, path), `${FOLDER}/${path}`)));
    return oneAfterAnother(tables.map((table) => seriesOf(table, series, true)));
  };
  const anomalies = [join(folder, "anomalies", "anomalies.csv")].find((path) => inspect(path));
  return paths.length > 0 ? { paths: paths.map((path) => join(folder, path)), anomalies, load } : undefined;
}

/** A table that the user gives, as the observations of a series; none if its rows or its name show that it is of another. */
export function givenLegacySeries(table: Frame, series: string): Frame[] {
  const named = matchNames(table, ["target", "target_variable"]);
  const column = ["target", "target_variable"].find((name) => named.has(name));
  const isOwn = (target: string): boolean => series.endsWith(target) || target === targetOfSeries(series);
  if (column) return [seriesOf(keepKeys(named, column, isOwn), series, true)];
  const variable = variableOfFile(table.source?.file ?? "");
  return variable === undefined || variable === variableOfSeries(series)
    ? [seriesOf(table, series, variable !== undefined)]
    : [];
}
