import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import type { ColumnTable } from "arquero";
import { ForescoreError } from "../error.js";
import { checkExampleName, type ExampleName } from "../example/index.js";
import { checkOptions, invalidOption } from "../options.js";
import { plainTable } from "../result/plain-table.js";
import { atomicWrite } from "./atomic-write.js";
import { collect } from "./decompress.js";
import { localPath, readStream } from "./read-table.js";

export interface CovidExampleOptions {
  /** The URL or local folder that holds the files `example_<name>.rda`. Default: FORESCORE_EXAMPLE_SOURCE, or GitHub. */
  readonly source?: string | URL;
  /** The folder that keeps downloads, or false to keep none. Default: FORESCORE_CACHE_DIR, or the user's cache folder. */
  readonly cache?: string | URL | false;
  /** The seconds that a download may take. Default: 30. */
  readonly timeout?: number;
}

const COMMIT = "e8853873e911cbf575ee4b11a031d1b93b1d86a0";
const DEFAULT_SOURCE = `https://raw.githubusercontent.com/epiforecasts/scoringutils/${COMMIT}/data/`;
const CREDIT = "European COVID-19 Forecast Hub data, from the R package scoringutils (EpiForecasts, MIT licence)";
/** The largest file has 283,476 bytes. */
const MAX_BYTES = 2 ** 20;

const SHA256 = {
  binary: "25e547b5c452c2fd8d83f161cc0f5eead4644d266267c8d93bf9cba864254fde",
  nominal: "c63c60d58e4ed319d3322ba8334a5e6d3eb39ef1726112cf3bdaa5545c3d1638",
  ordinal: "0cbafe989ca9a1bf532a2b0182192a52ee1400b4e8d02ed28c2e46cc175f53e3",
  point: "52173a83d63baff07bbc38d8a60bcb4071fea2cd7bb5b90ca1cad89e3eae0f6e",
  quantile: "3dbc16e776144d2e5f7561dc5826ced51fb83818e53ab259cdd002bf42905c35",
  sample_continuous: "9550fda07c9a3360a700b001d237689b6bd7cd8c228ecb80143f0094079cecca",
  sample_discrete: "c8bc494ae7fa056b504b39f155084b5edce181c759d07b37c0dee77dcd781af1",
};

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
    source = process.env.FORESCORE_EXAMPLE_SOURCE || DEFAULT_SOURCE,
    cache = process.env.FORESCORE_CACHE_DIR || userCache(),
    timeout = 30,
  } = options;
  const isPlace = (value: unknown): boolean => value instanceof URL || (typeof value === "string" && value !== "");
  if (!isPlace(source)) throw invalidOption("source", source, "a URL or the path of a folder");
  if (cache !== false && !isPlace(cache)) throw invalidOption("cache", cache, "the path of a folder, or false");
  if (typeof timeout !== "number" || !(timeout > 0 && timeout <= 86_400)) {
    throw invalidOption("timeout", timeout, "a number of seconds, above 0 and up to 86400");
  }
  return { source, cache, timeout };
}

async function* download(url: URL, timeout: number): AsyncGenerator<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(Math.ceil(timeout * 1000)) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`The server answered with status ${response.status}.`);
  }
  if (response.body) yield* response.body as unknown as AsyncIterable<Uint8Array>;
}

/** The stream's bytes, if they have the given SHA-256. */
async function verified(stream: AsyncIterable<Uint8Array>, sha256: string): Promise<Uint8Array | undefined> {
  const bytes = await collect(stream, MAX_BYTES);
  return bytes && createHash("sha256").update(bytes).digest("hex") === sha256 ? bytes : undefined;
}

function reasonOf(error: NodeJS.ErrnoException, timeout: number): string {
  if (error.name === "TimeoutError") return `It did not arrive within ${timeout} s, so you may be offline.`;
  if (error.code === "ENOENT") return "There is no such file.";
  if (!(error instanceof TypeError)) return error.message.replace(/\.?$/, ".");
  const code = (error.cause as NodeJS.ErrnoException | undefined)?.code;
  return `The connection failed${code ? ` (${code})` : ""}, so you may be offline.`;
}

/** The checked bytes of the file at a URL or a path. */
async function obtain(place: URL | string, sha256: string, timeout: number, name: string): Promise<Uint8Array> {
  // A URL's query may hold a token, so messages leave it out.
  const shown = place instanceof URL ? place.origin + place.pathname : place;
  const failure = (code: string, reason: string, cause?: unknown): ForescoreError =>
    new ForescoreError(
      code,
      `Could not get ${shown}. ${reason} Either name another URL or a local folder that holds the file, with the ` +
        `option "source" or the environment variable FORESCORE_EXAMPLE_SOURCE, or use example_data("${name}"), ` +
        "which is simulated and works offline.",
      { option: "source", cause },
    );
  const stream = place instanceof URL ? download(place, timeout) : createReadStream(place);
  const bytes = await verified(stream, sha256).catch((cause) => {
    throw failure("example_unavailable", reasonOf(cause, timeout), cause);
  });
  if (!bytes) throw failure("checksum_mismatch", `It is not the expected file, whose SHA-256 is ${sha256}.`);
  return bytes;
}

function placeOf(source: string | URL, file: string): URL | string {
  if (!/^https?:/i.test(String(source))) return join(localPath(source), file);
  const url = URL.canParse(source) ? new URL(source) : undefined;
  if (!url) throw invalidOption("source", source, "a valid URL or the path of a folder");
  if (url.username || url.password) {
    throw new ForescoreError("invalid_option", "The source URL holds a user name or password. Give one without.", {
      option: "source",
    });
  }
  url.pathname = url.pathname.replace(/\/?$/, `/${file}`);
  return url;
}

/**
 * Real forecasts from the European COVID-19 Forecast Hub: the example data of the R package scoringutils
 * (EpiForecasts, MIT licence). A file is downloaded once, and checked against its SHA-256 on every use.
 * The multivariate names give the tables "sample_continuous" and "point".
 */
export async function load_covid_example(
  name: ExampleName = "quantile",
  options: CovidExampleOptions = {},
): Promise<ColumnTable> {
  checkExampleName(name);
  const { source, cache, timeout } = settingsOf(options);
  const stem = name === "multivariate_sample" ? "sample_continuous" : name === "multivariate_point" ? "point" : name;
  const file = `example_${stem}.rda`;
  const place = placeOf(source, file);
  const entry = cache !== false && place instanceof URL ? join(localPath(cache), file) : undefined;
  let bytes = entry && (await verified(createReadStream(entry), SHA256[stem]).catch(() => undefined));
  if (!bytes) {
    bytes = await obtain(place, SHA256[stem], timeout, name);
    if (place instanceof URL) process.stderr.write(`Downloaded ${file}: ${CREDIT}.\n`);
    if (entry) {
      await atomicWrite(entry, bytes).catch(({ message }) =>
        process.stderr.write(`The download is not cached. ${message}\n`),
      );
    }
  }
  return plainTable(await readStream(Readable.from([bytes]), file, {}));
}
