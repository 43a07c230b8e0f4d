import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { forescore } from "#support/cli";
import { smallHub } from "#support/hub";
import { declaredNames, flagsOf, load, NESTED_OPTIONS, promised, words } from "./surface.js";

const lost = (names, present) => names.filter((name) => !present.includes(name));

describe("exports", () => {
  const entries = promised("exports");
  const released = (entry, kind) =>
    [entry, ...words(entries[entry].includes ?? "")].flatMap((name) => words(entries[name][kind]));
  let declared;
  beforeAll(() => {
    declared = declaredNames(Object.keys(entries));
  });

  test.each(Object.keys(entries))("the entry point %s keeps its values and types", async (entry) => {
    expect(lost(released(entry, "values"), Object.keys(await load(entry)))).toEqual([]);
    expect(lost(released(entry, "values"), declared[entry].values)).toEqual([]);
    expect(lost(released(entry, "types"), declared[entry].types)).toEqual([]);
  });
});

describe("options", () => {
  const calls = promised("options").flatMap(({ functions, ...rest }) => words(functions).map((name) => [name, rest]));
  let api;
  beforeAll(async () => {
    api = Object.assign({}, ...(await Promise.all([".", "./plot", "./node"].map(load))));
  });
  afterEach(() => vi.unstubAllEnvs());

  // A function names the first key that it does not know, so it names the last one only if it knows all the others.
  test.each(calls)("%s knows its released keys", async (name, { argument, keys }) => {
    const hub = name in NESTED_OPTIONS || name === "load_covid_example" ? smallHub()() : undefined;
    // Should the check of options ever be lost, the example is still not downloaded.
    if (hub) vi.stubEnv("FORESCORE_EXAMPLE_SOURCE", hub);
    const call = async (names) => {
      const options = Object.fromEntries(names.map((key) => [key, null]));
      return name in NESTED_OPTIONS ? NESTED_OPTIONS[name](api, options, hub) : api[name](...Array(argument), options);
    };
    await expect(call(["unknown_first", "unknown_last"])).rejects.toThrow('no option "unknown_first"');
    await expect(call([...words(keys), "unknown_last"])).rejects.toThrow('no option "unknown_last"');
  });
});

describe("the command line", () => {
  const { commands, examples, output_types } = promised("command-line");

  test.each(Object.entries(commands))("%s keeps its flags and their choices", async (command, flags) => {
    expect(lost(words(flags), await flagsOf(command))).toEqual([]);
  });

  test("the help lists every command, example and output type", async () => {
    const help = async (...args) => (await forescore([...args, "--help"])).stdout;
    const names = Object.keys(commands).flatMap((command) => words(command).slice(1));
    expect(lost([...names, "help"], (await help()).match(/(?<=^ {2})\w+/gm))).toEqual([]);
    expect(lost(words(examples), (await help("example")).match(/\w+/g))).toEqual([]);
    const [described] = (await help("score")).match(/^ {2}--output-type.*(\n {3,}.*)*/m);
    expect(lost(words(output_types), described.match(/\w+/g))).toEqual([]);
  });
});
