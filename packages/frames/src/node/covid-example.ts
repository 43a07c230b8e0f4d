import { createReadStream } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { checkExampleName, type ExampleName } from "../example/names.js";
import { checkOptions, invalidOption } from "../options.js";
import { plainTable } from "../result/plain-table.js";
import { atomicWrite } from "./atomic-write.js";
import { inPieces } from "./bytes.js";
import {
  COVID_SOURCE,
  type CovidFile,
  covidFile,
  covidUrl,
  downloadNotice,
  obtainCovidFile,
  timeoutOption,
  verified,
} from "./covid-files.js";
import { showUrl } from "./download.js";
import { localPath, readStream } from "./read-table.js";

export interface CovidExampleOptions {
  /** The URL or local folder that holds the files `example_<name>.rda`. Default: FORESCORE_EXAMPLE_SOURCE, or GitHub. */
  readonly source?: string | URL;
  /** The folder that keeps downloads, or false to keep none. Default: FORESCORE_CACHE_DIR, or the user's cache folder. */
  readonly cache?: string | URL | false;
  /** The seconds that a download may take. Default: 30. */
  readonly timeout?: number;
}

const OTHER_WAY =
  'name another URL or a local folder that holds the file, with the option "source" or the environment variable FORESCORE_EXAMPLE_SOURCE';

/** The folder in which this operating system keeps a user's caches, with our name added. */
function userCache(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "forescore");
  return join(
    XDG_CACHE_HOME || join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache"),
    "forescore",
  );
}

function settingsOf(options: CovidExampleOptions): Required<CovidExampleOptions> {
  checkOptions("load_covid_example", options, ["source", "cache", "timeout"]);
  const {
    source = process.env.FORESCORE_EXAMPLE_SOURCE || COVID_SOURCE,
    cache = process.env.FORESCORE_CACHE_DIR || userCache(),
  } = options;
  const isPlace = (value: unknown): boolean => value instanceof URL || (typeof value === "string" && value !== "");
  if (!isPlace(source)) throw invalidOption("source", source, "a URL or the path of a folder");
  if (cache !== false && !isPlace(cache)) throw invalidOption("cache", cache, "the path of a folder, or false");
  return { source, cache, timeout: timeoutOption(options.timeout) };
}

function placeOf(source: string | URL, file: CovidFile): URL | string {
  if (!/^https?:/i.test(String(source))) return join(localPath(source), file.name);
  if (!URL.canParse(source)) throw invalidOption("source", source, "a valid URL or the path of a folder");
  return covidUrl(new URL(source), file);
}

/**
 * Real forecasts from the European COVID-19 Forecast Hub: the example data of the R package scoringutils
 * (EpiForecasts, MIT licence). A file is downloaded once, and checked against its SHA-256 on every use.
 * The multivariate names give the tables "sample_continuous" and "point".
 *
 * @returns A table with the columns of `example_data`.
 */
export async function load_covid_example(
  name: ExampleName = "quantile",
  options: CovidExampleOptions = {},
): Promise<ColumnTable> {
  checkExampleName(name);
  const { source, cache, timeout } = settingsOf(options);
  const file = covidFile(name);
  const place = placeOf(source, file);
  const entry = cache !== false && place instanceof URL ? join(localPath(cache), file.name) : undefined;
  let bytes = entry && (await verified(createReadStream(entry), file).catch(() => undefined));
  if (!bytes) {
    const [origin, shown] = place instanceof URL ? [place, showUrl(place)] : [createReadStream(place), place];
    bytes = await obtainCovidFile(file, origin, { shown, timeout, otherWay: OTHER_WAY });
    if (place instanceof URL) process.stderr.write(`${downloadNotice(file)}\n`);
    if (entry) {
      await atomicWrite(entry, bytes).catch(({ message }) =>
        process.stderr.write(`The download is not cached. ${message}\n`),
      );
    }
  }
  return plainTable(await readStream(inPieces(bytes), file.name, {}));
}
