import { printable } from "@forescore/frames/tables";

const SAME_NAME =
  "threads time horizon test type family parameters levels event observed predicted by metric metrics baseline joint_across truth as_of output_type from to delimiter decimal date_order encoding sheet".split(
    " ",
  );

const FLAGS: Readonly<Record<string, string>> = {
  forecast_unit: "--unit",
  models: "--model",
  targets: "--target",
  output_types: "--output-type",
  ...Object.fromEntries(SAME_NAME.map((name) => [name, `--${name.replace("_", "-")}`])),
};

/** A message of the library, with its options and functions named as the command line has them. */
export function inFlagWords(message: string): string {
  return printable(message)
    .replace(/\b([Tt]he option) "(\w+)"/g, (whole, start, name) =>
      Object.hasOwn(FLAGS, name) ? `${start} ${FLAGS[name]}` : whole,
    )
    .replace("with join_observations", "with --truth")
    .replace("get_duplicate_forecasts lists all such rows", "forescore check lists all such forecasts");
}

export function showError(error: Error): string {
  return error.message.split("\n").map(inFlagWords).join("\n");
}
