import { roundsOfTasks } from "../../hub/config-keys.js";
import type { HubFile, Layout } from "../../hub/layout.js";
import { inRounds, type Selection } from "../../hub/selection.js";
import type { FileParts, ForecastSource } from "../../hub/source.js";
import { lastRounds } from "../../select/last-rounds.js";
import { distinctKeys, keyText } from "../../table/keys.js";
import { compareTimes } from "../../table/time.js";
import type { FoundHub } from "./find-hub.js";

/** What is needed of a hub. */
interface Hub extends Pick<ForecastSource, "files" | "read"> {
  readonly layout: Layout;
  readonly found: Pick<FoundHub, "files">;
  readonly selection: Selection;
}

/** The rounds in which a file has forecasts that are selected. */
function keptRounds({ layout }: Hub, file: HubFile, { parts }: FileParts): string[] {
  if (file.round !== undefined) return parts.length > 0 ? [file.round] : [];
  const columns = parts.map(({ frame }) =>
    frame.column(layout.roles.round ?? "reference_date", 'The option "last" needs it.'),
  );
  return columns.flatMap((column) => distinctKeys(column).flatMap((key) => keyText(key) ?? []));
}

/**
 * The first and the last of a hub's `last` rounds, up to the latest that has a selected forecast. Files are read from the newest
 * back, until that round is found. The rounds are those of the config, or else of the files.
 */
export async function lastWindow(hub: Hub, last: number): Promise<{ from: string; to: string } | undefined> {
  const kept: string[] = [];
  const dated = hub.files.filter(({ round }) => round !== undefined);
  const newestFirst = dated.toSorted((a, b) => compareTimes(b.round as string, a.round as string));
  for (const file of hub.files.filter(({ round }) => round === undefined))
    kept.push(...keptRounds(hub, file, await hub.read(file)));
  for (const file of newestFirst) {
    const own = keptRounds(hub, file, await hub.read(file));
    kept.push(...own);
    if (own.length > 0) break;
  }
  const configured = roundsOfTasks(hub.layout.rules().tasks);
  const calendar = configured.length > 0 ? configured : hub.found.files.flatMap(({ round }) => round ?? []);
  const rounds = lastRounds(last, [{ rounds: { all: kept, kept } }], calendar).filter((round) =>
    inRounds(round, hub.selection),
  );
  return rounds.length > 0 ? { from: rounds[0], to: rounds[rounds.length - 1] } : undefined;
}
