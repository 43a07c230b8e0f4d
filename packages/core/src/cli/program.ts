import { ForescoreError, show } from "@forescore/frames/tables";
import { Command, CommanderError, type Option } from "commander";
import { VERSION } from "../version.js";
import type { Action } from "./action.js";
import { type CommandName, commandFlags, type Flags } from "./flags.js";
import { isWrongUsage, showError, warnOnce } from "./print/errors.js";
import { DEFAULT_WIDTH, type Terminal } from "./terminal.js";

interface CommandSpec {
  readonly name: CommandName;
  readonly summary: string;
  readonly argument?: readonly [string, string];
  readonly examples: readonly string[];
  /** So that help and wrong usage need none of the library. */
  readonly load: () => Promise<Action>;
}

const INPUT = "files of forecasts, - for standard input, or a hub's folder";

function commands(): CommandSpec[] {
  return [
    {
      name: "score",
      summary: "score forecasts and print the leaderboard, best first",
      argument: ["<input...>", INPUT],
      examples: [
        "forescore score forecasts.csv --baseline naive",
        "forescore score forecasts.csv --truth observed.csv --transform log --by target,horizon",
        "forescore score path/to/hub --output-type quantile --from 2025-01-04 --out scores",
      ],
      load: async () => (await import("./commands/index.js")).score,
    },
    {
      name: "check",
      summary: "list what is wrong with forecasts, by file and line",
      argument: ["<input...>", INPUT],
      examples: ["forescore check forecasts.csv", "forescore check model-output/team-model/2025-01-11-team-model.csv"],
      load: async () => (await import("./commands/index.js")).check,
    },
    {
      name: "summarise",
      summary: "print the leaderboard from saved scores",
      argument: ["<scores...>", "what score --out saved: files, or folders such as those of all shards"],
      examples: ["forescore summarise scores.csv --by location"],
      load: async () => (await import("./commands/index.js")).summarise,
    },
    {
      name: "compare",
      summary: "compare every two models on the cases that both forecast",
      argument: ["<input...>", `${INPUT}; or saved scores`],
      examples: ["forescore compare forecasts.csv --baseline naive", "forescore compare scores.csv --test permutation"],
      load: async () => (await import("./commands/index.js")).compare,
    },
    {
      name: "report",
      summary: "write one HTML file with leaderboards, figures and problems, which works offline",
      argument: ["<input...>", `${INPUT}; or saved scores`],
      examples: ["forescore report path/to/hub --baseline hub-baseline --transform log --out report.html"],
      load: async () => (await import("./commands/index.js")).report,
    },
    {
      name: "predevals",
      summary: "write the files that the hubverse's evaluation dashboard reads",
      argument: ["<hub>", "the folder of a hubverse hub"],
      examples: ["forescore predevals path/to/hub --config predevals-config.yml --out site/data"],
      load: async () => (await import("./commands/index.js")).predevals,
    },
    {
      name: "ensemble",
      summary: "combine a round's forecasts, and write them as a submission",
      argument: ["<hub>", "the folder of a hubverse hub"],
      examples: [
        "forescore ensemble path/to/hub --name hub-ensemble",
        "forescore ensemble path/to/hub --name hub-pool --method linear_pool --model a-one,b-two --out submissions",
      ],
      load: async () => (await import("./commands/index.js")).ensemble,
    },
    {
      name: "playground",
      summary: "write one HTML file that scores the files dropped on it, and works offline",
      examples: ["forescore playground --out playground.html"],
      load: async () => (await import("./commands/playground.js")).action,
    },
    {
      name: "example",
      summary: "write an example data set as CSV: simulated, or real with --covid",
      argument: [
        "[name]",
        "quantile (the default), point, binary, nominal, ordinal, sample_continuous, sample_discrete, multivariate_sample or multivariate_point",
      ],
      examples: [
        "forescore example quantile | forescore score - --baseline baseline",
        "forescore example quantile --covid --out covid.csv",
      ],
      load: async () => (await import("./commands/example.js")).action,
    },
  ];
}

/** With --slurm, what follows `--` is for sbatch. */
function withSbatchOptions(args: readonly string[]): readonly string[] {
  const end = args.indexOf("--");
  if (end < 0 || !args.slice(0, end).some((arg) => /^--slurm(=|$)/.test(arg))) return args;
  return [...args.slice(0, end), ...args.slice(end + 1).map((option) => `--sbatch=${option}`)];
}

/** A flag that takes one value keeps the last that it is given, which is easily mistaken for keeping all. */
function warnOfOverrides(command: Command, option: Option, warn: (message: string) => void): void {
  let earlier: string | undefined;
  command.on(`option:${option.name()}`, (value: string | undefined) => {
    const addsUp = typeof command.getOptionValue(option.attributeName()) === "object" && option.name() !== "shard";
    if (!addsUp && earlier !== undefined && earlier !== value)
      warn(`${option.long} takes one value, so ${show(value)} replaces ${show(earlier)}.`);
    earlier = value;
  });
}

/** Runs the command line. The status is 0 on success, 1 on bad input and 2 on wrong usage. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  let status = 0;
  const program = new Command("forescore")
    .description("Evaluate probabilistic forecasts: validate, score, summarise and compare.")
    .exitOverride()
    .showHelpAfterError("Add --help to see the usage.")
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      getOutHelpWidth: () => terminal.stdout.columns || DEFAULT_WIDTH,
    })
    .option("-V, --version", "print the version")
    .on("option:version", () => {
      terminal.stdout.write(`${VERSION.split("+")[0]}\n`);
      throw new CommanderError(0, "commander.version", "");
    })
    .addHelpText("after", "\nTry it on simulated data:\n  forescore example quantile | forescore score -");
  for (const { name, summary, argument, examples, load } of commands()) {
    const command = program.command(name).description(summary);
    if (argument) command.argument(...argument);
    const flags = commandFlags(name);
    const warn = warnOnce(terminal);
    for (const [, option] of flags) warnOfOverrides(command.addOption(option), option, warn);
    command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`);
    command.action(async () => {
      const parsed = command.opts();
      const options = Object.fromEntries(flags.map(([key, option]) => [key, parsed[option.attributeName()]]));
      const inputs = [command.processedArgs[0] ?? []].flat();
      status = await (await load())(inputs, { ...(options as unknown as Flags), warn }, terminal);
    });
  }
  try {
    await program.parseAsync(withSbatchOptions(args), { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (!(error instanceof ForescoreError)) throw error;
    terminal.stderr.write(`forescore: ${showError(error)}\n`);
    return isWrongUsage(error) ? 2 : 1;
  }
}
