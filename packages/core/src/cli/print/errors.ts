import { printable } from "@forescore/frames/table/text-table";

const FLAGS: Readonly<Record<string, string>> = {
  forecast_unit: "--unit",
  joint_across: "--joint-across",
  ...Object.fromEntries(
    ["type", "levels", "event", "observed", "predicted", "by", "metric", "metrics", "baseline"].map((name) => [
      name,
      `--${name}`,
    ]),
  ),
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
