import { expect, test } from "vitest";
import { checkedHub, codesOf, FILE, problemsOf, withLines } from "#support/checked-hub";
import { forescore } from "#support/cli";

const NAME = "2025-01-04-a-m.csv";
const movedTo = (path, files) => checkedHub({ [FILE]: undefined, [path]: withLines()[FILE], ...files });
const MOVE = `Move it to ${FILE}.`;

test.each([
  [NAME, MOVE],
  [`a-m/${NAME}`, MOVE],
  [`model-outputs/a-m/${NAME}`, MOVE],
  [`hub/model-output/a-m/${NAME}`, MOVE],
  [`target-data/${NAME}`, MOVE],
  [`model-output/${NAME}`, MOVE],
  [`model-output/a-m/${"deep/".repeat(10)}${NAME}`, MOVE],
  [`model-output/A-m/${NAME}`, `differs in case. ${MOVE}`],
  ["model-output/a-m/2025-01-04-A-m.csv", `differs in case. Rename it to ${NAME}.`],
  ["model-output/a-m/2025-01-04-a-typo.csv", `Rename it to ${NAME}.`],
])("%s is misplaced, as is seen from its first folder too", async (file, fix) => {
  const hub = movedTo(file);
  for (const path of [file, file.split("/")[0]])
    expect(await problemsOf(hub(path))).toMatchObject([
      { problem: "misplaced_file", file, message: expect.stringContaining(fix) },
    ]);
});

test("a folder and a file that both differ in case from the metadata need no new metadata", async () => {
  const file = "model-output/A-M/2025-01-04-A-M.csv";
  expect(await problemsOf(movedTo(file)(file))).toMatchObject([
    { problem: "missing_metadata", message: expect.stringContaining(MOVE) },
  ]);
});

test.each([
  [`auxiliary-data/${NAME}`, undefined, "is named like a submission"],
  [`archive/a-m/${NAME}`, "", "is named like a submission"],
  ["drafts/forecast.csv", undefined, "is not held to the hub's rules"],
])("%s passes with a warning", async (file, path, words) => {
  const hub = checkedHub({ [file]: withLines()[FILE] });
  expect(await forescore(["check", hub(path ?? file)])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(words),
  });
});

test("a dated table of target data is no submission", async () => {
  const file = "target-data/2025-01-04-hospital-admissions.csv";
  expect(await forescore(["check", checkedHub({ [file]: "a,b\n1,2\n" })(file)])).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test.each(["a-m+x", "a-m.1", "a-m x", "licensed-m+x"])("the model id %s is refused in both folders", async (id) => {
  const [metadata, output] = [`model-metadata/${id}.yml`, `model-output/${id}/2025-01-04-${id}.csv`];
  const hub = movedTo(output, { [metadata]: `model_id: ${id}\n` });
  expect([await codesOf(hub(metadata)), await codesOf(hub(output))]).toEqual([["misnamed_file"], ["misnamed_file"]]);
});

test("metadata whose name has further hyphens pass, as in R, with a warning", async () => {
  const file = "model-metadata/a-m-x.yml";
  expect(await forescore(["check", checkedHub({ [file]: "model_id: a-m-x\n" })(file)])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("no submission could have it"),
  });
});
