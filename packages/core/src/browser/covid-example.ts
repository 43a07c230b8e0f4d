import {
  COVID_SOURCE,
  checkExampleName,
  covidFile,
  covidUrl,
  downloadNotice,
  type ExampleName,
  inPieces,
  obtainCovidFile,
  readStream,
  showUrl,
  timeoutOption,
} from "@forescore/frames/files";
import { checkOptions, ForescoreError, invalidOption, plainTable } from "@forescore/frames/tables";
import type { ColumnTable } from "arquero";
import { contentOf, type FileSource, urlOf } from "./source.js";

export interface CovidExampleOptions {
  /** The URL of the folder that holds the files `example_<name>.rda`, or the file itself. Default: GitHub. */
  readonly source?: FileSource;
  /** The seconds that a download may take. Default: 30. */
  readonly timeout?: number;
}

const OTHER_WAY = 'give the file itself, or the URL of a folder that holds it, as the option "source"';

/**
 * Real forecasts from the European COVID-19 Forecast Hub: the example data of the R package scoringutils
 * (EpiForecasts, MIT licence). The file is checked against its SHA-256, and is read by forescore-formats.js,
 * which must be beside this module.
 * The multivariate names give the tables "sample_continuous" and "point".
 */
export async function load_covid_example(
  name: ExampleName = "quantile",
  options: CovidExampleOptions = {},
): Promise<ColumnTable> {
  checkExampleName(name);
  checkOptions("load_covid_example", options, ["source", "timeout"]);
  const { source = COVID_SOURCE } = options;
  const [file, timeout, folder] = [covidFile(name), timeoutOption(options.timeout), urlOf(source)];
  const url = folder && covidUrl(folder, file);
  const content = url ? { name: showUrl(url), bytes: url } : contentOf(source);
  if (!content) throw invalidOption("source", source, "the URL of a folder, a File or bytes");
  if (!crypto.subtle) {
    const fix = `Serve the page by https or from localhost, or read ${file.name} with read_table, which does not check it.`;
    throw new ForescoreError("example_unavailable", `A page served by plain http cannot check a SHA-256. ${fix}`);
  }
  const bytes = await obtainCovidFile(file, content.bytes, { shown: content.name, timeout, otherWay: OTHER_WAY });
  if (url) console.info(downloadNotice(file));
  return plainTable(await readStream(inPieces(bytes), file.name));
}
