// The command that renders the course: node render.js FOLDER [--covid] [--markdown]
import { resolve } from "node:path";
import { Command } from "commander";

const command = new Command("node render.js")
  .description("Run the lessons of the course, and write their pages.")
  .argument("<folder>", "the folder to write to")
  .option("--covid", "use real forecasts of the European COVID-19 Forecast Hub, not simulated ones")
  .option("--markdown", "write Markdown, not HTML")
  .showHelpAfterError()
  .parse();

try {
  // Importing this loads the data, which may mean a download, so it waits until the arguments are known to be right.
  const { writeCourse } = await import("./pages/write-course.js");
  console.log(`The course starts at ${await writeCourse(resolve(command.args[0]), command.opts())}`);
} catch (error) {
  console.error(`The course was not written. ${error.message}`);
  process.exitCode = 1;
}
