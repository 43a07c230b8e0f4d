// The files of the real example data: where they are, and how they are checked. Node and browsers share this.

import { ForescoreError } from "../error.js";
import type { ExampleName } from "../example/names.js";
import { invalidOption } from "../options.js";
import { type Bytes, collect, hexOf } from "./bytes.js";
import { download } from "./download.js";

const COMMIT = "e8853873e911cbf575ee4b11a031d1b93b1d86a0";
export const COVID_SOURCE = `https://raw.githubusercontent.com/epiforecasts/scoringutils/${COMMIT}/data/`;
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

export interface CovidFile {
  /** The name that was asked for. */
  readonly example: ExampleName;
  readonly name: string;
  readonly sha256: string;
}

export function covidFile(example: ExampleName): CovidFile {
  const stem =
    example === "multivariate_sample" ? "sample_continuous" : example === "multivariate_point" ? "point" : example;
  return { example, name: `example_${stem}.rda`, sha256: SHA256[stem] };
}

export function downloadNotice({ name }: CovidFile): string {
  return `Downloaded ${name}: ${CREDIT}.`;
}

export function timeoutOption(timeout: unknown = 30): number {
  if (typeof timeout === "number" && timeout > 0 && timeout <= 86_400) return timeout;
  throw invalidOption("timeout", timeout, "a number of seconds, above 0 and up to 86400");
}

/** The file's URL in the folder at `source`. */
export function covidUrl(source: URL, { name }: CovidFile): URL {
  if (source.username || source.password) {
    throw new ForescoreError("invalid_option", "The source URL holds a user name or password. Give one without.", {
      option: "source",
    });
  }
  const url = new URL(source);
  url.pathname = url.pathname.replace(/\/?$/, `/${name}`);
  return url;
}

/** The stream's bytes, if they are the file's. */
export async function verified(stream: Bytes, { sha256 }: CovidFile): Promise<Uint8Array | undefined> {
  const bytes = await collect(stream, MAX_BYTES);
  return bytes && hexOf(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))) === sha256 ? bytes : undefined;
}

function reasonOf(error: NodeJS.ErrnoException, timeout: number): string {
  if (error.name === "TimeoutError") return `It did not arrive within ${timeout} s, so you may be offline.`;
  if (error.code === "ENOENT") return "There is no such file.";
  if (!(error instanceof TypeError)) return error.message.replace(/\.?$/, ".");
  const code = (error.cause as NodeJS.ErrnoException | undefined)?.code;
  return `The connection failed${code ? ` (${code})` : ""}, so you may be offline.`;
}

interface Attempt {
  /** What messages call the place. */
  readonly shown: string;
  /** The seconds that a download may take. */
  readonly timeout: number;
  /** How else the caller can get the file, as the words that follow "Either". */
  readonly otherWay: string;
}

/** The checked bytes of the file, from a URL or a stream. */
export async function obtainCovidFile(
  file: CovidFile,
  place: URL | Bytes,
  { shown, timeout, otherWay }: Attempt,
): Promise<Uint8Array> {
  const fix = `Either ${otherWay}, or use example_data("${file.example}"), which is simulated and works offline.`;
  const failure = (code: string, reason: string, cause?: unknown): ForescoreError =>
    new ForescoreError(code, `Could not get ${shown}. ${reason} ${fix}`, { option: "source", cause });
  const stream = place instanceof URL ? download(place, AbortSignal.timeout(Math.ceil(timeout * 1000))) : place;
  const bytes = await verified(stream, file).catch((cause) => {
    throw failure("example_unavailable", reasonOf(cause, timeout), cause);
  });
  if (!bytes) throw failure("checksum_mismatch", `It is not the expected file, whose SHA-256 is ${file.sha256}.`);
  return bytes;
}
