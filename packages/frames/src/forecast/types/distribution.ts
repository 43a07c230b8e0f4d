import { isMissing } from "../../table/column.js";
import { groupRowsSorted } from "../../table/groups.js";
import { encode, keyText } from "../../table/keys.js";
import { show } from "../../wording.js";
import { gather, isInfinite, listInfinite, splitByPositions } from "../blocks.js";
import type { Block, ForecastType } from "../forecast-type.js";
import { numericObservations } from "../observations.js";
import type { ForecastRows, RowReader } from "../rows.js";

/** Which families and parameters exist is for the rules to say, so the names here are as the table has them. */
export interface DistributionBlock extends Block {
  readonly family: string;
  /** The parameter in each column of `predicted`. A mixture has each once for every component, in turn. */
  readonly parameters: readonly string[];
  /** The component of each column. */
  readonly components: readonly (string | null)[];
}

function positions(reader: RowReader): Float64Array {
  const { frame } = reader;
  const predicted = reader.numbers("predicted");
  for (const name of ["family", "parameter"] as const) {
    const column = frame.column(name);
    for (let row = 0; row < frame.length; row++) {
      if (isMissing(column.at(row)) && !Number.isNaN(predicted[row]))
        reader.badCell(row, `missing_${name}`, `"${name}" is missing. Name it in every row.`);
    }
  }
  return new Float64Array(
    groupRowsSorted(frame.select(["component", "parameter"].filter((name) => frame.has(name)))).ids,
  );
}

/** Each forecast's family, as a code. A forecast with two is refused. */
function familyCodes(rows: ForecastRows): Int32Array {
  const { codes, values } = encode(rows.reader.frame.column("family"));
  return new Int32Array(rows.count).map((_, forecast) => {
    const own = rows.rowsOf(forecast);
    const other = own.find((row) => codes[row] !== codes[own[0]]);
    if (other !== undefined) {
      const both = `${show(values[codes[other]])} here and ${show(values[codes[own[0]]])} at ${rows.showRow(own[0])}`;
      rows.reject(
        other,
        "conflicting_families",
        `"family" is ${both}, in one forecast. Keep one, or add the column that tells these forecasts apart.`,
      );
    }
    return codes[own[0]];
  });
}

/** The parameters of one of a block's forecasts, or of any forecast's rows, by name. */
export function namesAt({ reader: { frame } }: ForecastRows, own: Int32Array): Omit<DistributionBlock, keyof Block> {
  const texts = (name: string): (string | null)[] =>
    Array.from(own, (row) => keyText(frame.columns.get(name)?.at(row)));
  return {
    family: texts("family")[0] ?? "",
    parameters: texts("parameter") as string[],
    components: texts("component"),
  };
}

/** A named family, with a row for each parameter. `predicted` holds the parameter's value. */
export const distribution: ForecastType<DistributionBlock> = {
  columns: ["family", "parameter"],
  optionalColumns: ["component"],
  commonNames: true,
  positions,
  pack(rows) {
    const families = familyCodes(rows);
    const observed = numericObservations(rows);
    return splitByPositions(rows, families).map((forecasts) => {
      for (const forecast of forecasts)
        if (isInfinite(observed[forecast])) listInfinite(rows, forecast, rows.rowsOf(forecast)[0]);
      return { ...gather(rows, forecasts, observed), ...namesAt(rows, rows.rowsOf(forecasts[0])) };
    });
  },
};
