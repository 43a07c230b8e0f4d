import { expect, test } from "vitest";
import { forescore, scratch, spawnForescore } from "#support/cli";
import { csv } from "#support/hub";
import { CALLS } from "./calls.js";
import { promised, words } from "./surface.js";

test.each(Object.entries(promised("columns")))("%s keeps its columns, in their order", async (name, text) => {
  const released = words(text);
  expect((await CALLS[name]()).filter((column) => released.includes(column))).toEqual(released);
});

const HEADER = "model,week,predicted,observed";
const SOUND = ["a,1,12,10", "b,1,15,10"];
const FILES = {
  "sound.csv": csv(HEADER, SOUND),
  "flawed.csv": csv(HEADER, SOUND, "a,2,NA,10"),
  "unobserved.csv": csv(HEADER, "a,1,12,NA"),
  "text.csv": csv(HEADER, "a,1,soon,10"),
  "scores.csv": csv("model,week,wis", "a,1,2", "b,1,5"),
  "gaps.csv": csv("model,week,wis", "a,1,2", "b,1,5", "a,2,NA"),
};

const STATUSES = [
  [0, "--version"],
  [0, "--help"],
  [0, "example point"],
  [0, "score sound.csv --strict"],
  [0, "score flawed.csv"],
  [0, "check sound.csv"],
  [0, "summarise scores.csv --strict"],
  [0, "summarise gaps.csv"],
  [0, "compare sound.csv --strict"],
  [0, "compare flawed.csv"],
  [1, "score flawed.csv --strict"],
  [1, "score unobserved.csv"],
  [1, "score text.csv"],
  [1, "score absent.csv"],
  [1, "score sound.csv --baseline nobody"],
  [1, "check flawed.csv"],
  [1, "check text.csv"],
  [1, "summarise gaps.csv --strict"],
  [1, "summarise sound.csv"],
  [1, "compare flawed.csv --strict"],
  [2, "no-such-command"],
  [2, "score"],
  [2, "score sound.csv --no-such-flag"],
  [2, "score sound.csv --format no-such-format"],
  [2, "compare sound.csv --test no-such-test"],
];

test.each(STATUSES)("the exit status is %i for forescore %s", async (status, command) => {
  const path = scratch(FILES);
  const args = words(command).map((word) => (word.endsWith(".csv") ? path(word) : word));
  expect(await forescore(args)).toMatchObject({ status });
});

test.each([
  [0, "report flawed.csv"],
  [1, "report flawed.csv --strict"],
  [2, "report"],
])("the built program exits with %i for forescore %s", (status, command) => {
  expect(spawnForescore(words(command), { cwd: scratch(FILES)() }).status).toBe(status);
});
