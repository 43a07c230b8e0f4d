// Writes the steps of the lessons as Markdown pages.
import { readFileSync } from "node:fs";
import { isReal, origin } from "../support/data.js";

/** Every page has this comment, by which the next rendering knows that it may replace the page. */
export const MARK = "<!-- Generated from forescore's examples/course/lessons. Edit the lesson, not this page. -->";

export const CONTENTS = "README.md";

const WIDTH = 120;

const fenced = (language, text) => text && `\`\`\`${language}\n${text.replace(/ +$/gm, "")}\n\`\`\``;

const page = (blocks) => `${[MARK, ...blocks].filter(Boolean).join("\n\n")}\n`;

/** Fills the lines of each plain paragraph, which results and claims leave ragged. No new line starts like a list. */
function filled(text) {
  const line = new RegExp(`(.{1,${WIDTH}})(?: (?![-+*>#=]|\\d+[.)] )|$)`, "g");
  const fill = (paragraph) => paragraph.replace(/\s+/g, " ").replace(line, "$1\n").trimEnd();
  return text
    .split(/\n{2,}/)
    .map((block) => (/^(#|\||- |\d\. |```)/.test(block) ? block : fill(block)))
    .join("\n\n");
}

/** The figures that some code saved. The title of each is its text for those who cannot see it. */
function figuresOf(code) {
  return (code.match(/figures\/[\w-]+\.svg/g) ?? []).map((path) => {
    const [, title] = readFileSync(path, "utf8").match(/aria-label="([^"]*)"/);
    return `![${title}](${path})`;
  });
}

function blocksOf({ code, output, text, kind }, exerciseNumber) {
  const work = [fenced("js", code), fenced("text", output), ...figuresOf(code)];
  if (kind === "exercise") return [...work, `## Exercise ${exerciseNumber}`, filled(text)];
  if (kind === "answer") return ["<details>\n<summary>Answer</summary>", ...work, filled(text), "</details>"];
  return [...work, filled(text)];
}

/** A lesson opens with its title, and then the question that it answers. */
function openingOf({ steps }) {
  const [heading, question, ...rest] = steps[0].text.split("\n\n");
  return { heading, title: heading.replace("# ", ""), question, rest: rest.join("\n\n") };
}

const linkTo = (lesson) => `[${openingOf(lesson).title}](${lesson.name}.md)`;

export function lessonPage(lesson, next) {
  const { heading, question, rest } = openingOf(lesson);
  let exercises = 0;
  const body = lesson.steps
    .with(0, { ...lesson.steps[0], text: rest })
    .flatMap((step) => blocksOf(step, step.kind === "exercise" ? ++exercises : exercises));
  const links = [`[Contents](${CONTENTS})`, ...(next ? [`Next: ${linkTo(next)}`] : [])].join(" · ");
  return page([heading, question, lesson.usesData && `> ${origin.note}`, ...body, links]);
}

export function contentsPage(lessons) {
  const rows = lessons.map((lesson) => `| ${linkTo(lesson)} | ${openingOf(lesson).question} |`);
  const introduction = readFileSync(new URL("introduction.md", import.meta.url), "utf8")
    .replace("{{lessons}}", () => ["| Lesson | Question |", "|---|---|", ...rows].join("\n"))
    .replace("{{data}}", origin.note.replace("on this page", "in lessons 3 to 8"))
    .replace(
      "{{edition}}",
      isReal ? "These pages were made by the command" : "For the same course on real forecasts, run",
    );
  return page([filled(introduction.trim())]);
}
