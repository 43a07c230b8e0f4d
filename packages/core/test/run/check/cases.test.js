import { existsSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { codesOf } from "#support/checked-hub";
import { shared, sharedTest } from "#support/needs";

/** The codes of each case, which is named for the check of hubValidations that it fails. */
const CODES = {
  "VALID-asymmetric": "",
  "VALID-constant-draws": "",
  "VALID-readme": "",
  "VALID-readme-with-file": "",
  "colnames-case": "missing_column",
  "colnames-extra": "extra_column",
  "colnames-missing": "missing_column",
  derived_task_id_vals: "unknown_task wrong_target_date",
  file_format: "file_format",
  "file_format-csvgz": "file_format",
  file_location: "misplaced_file",
  file_n: "file_count",
  file_name: "misnamed_file",
  horizon_timediff: "wrong_target_date",
  match_round_id: "wrong_round",
  "metadata-file": "",
  metadata_exists: "missing_metadata",
  "model-folder-out-of-range": "out_of_range",
  non_desc: "crossing_quantiles",
  "non_desc-cdf": "decreasing_cdf",
  "output_type-case": "unknown_output_type",
  "req_vals-horizon": "required_task",
  "req_vals-level": "required_levels",
  "req_vals-output-type": "required_output_type",
  "req_vals-pmf-label": "required_labels",
  round_id_valid: "unknown_round",
  "round_id_valid-named": "unknown_round",
  rows_unique: "duplicate_forecast",
  semicolons: "file_format",
  "spl-max_length": "draw_label",
  "spl-valid": "",
  spl_compound_taskid_set: "compound_task_ids",
  spl_n: "draw_count",
  sum1: "probability_sum",
  "sum1-0.9999": "probability_sum",
  "target-file": "",
  unique_round_id: "wrong_round wrong_target_date",
  "valid-but-late": "",
  "valid_vals-cdf-threshold": "required_thresholds unknown_threshold",
  "valid_vals-extra-levels": "unknown_level",
  "valid_vals-location": "unknown_task",
  "valid_vals-output-type": "unknown_output_type",
  "valid_vals-percent-levels": "required_levels unknown_level",
  "valid_vals-pmf-label": "required_labels unknown_label",
  "value-all-na": "missing_prediction",
  "value-integer": "not_integer",
  "value-na": "missing_prediction",
  "value-range": "out_of_range",
};

const INDEX = shared("cases/check/index.csv");
const cases = existsSync(INDEX)
  ? readFileSync(INDEX, "utf8")
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(","))
  : [];

sharedTest("every shared case has its codes here", () => {
  expect(cases.map(([hub]) => hub).sort()).toEqual(Object.keys(CODES).sort());
});

for (const [hub, paths, status] of cases) {
  sharedTest(`the shared case ${hub}`, async () => {
    const codes = await codesOf(...paths.split(" ").map((path) => shared("cases/check", hub, path)));
    expect([codes.join(" "), Math.min(codes.length, 1)]).toEqual([CODES[hub], Number(status)]);
  });
}

sharedTest("the late case fails only with a date after its window", async () => {
  const path = shared("cases/check/valid-but-late/model-output/a-m/2025-01-04-a-m.csv");
  expect(await codesOf(path, "--submitted", "2025-01-05")).toEqual([]);
  expect(await codesOf(path, "--submitted", "2025-01-06")).toEqual(["submission_window"]);
});
