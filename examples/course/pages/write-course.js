// Runs all the lessons, and writes their pages and figures to a folder.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { htmlName, htmlPage } from "./html.js";
import { CONTENTS, contentsPage, lessonPage, MARK } from "./markdown.js";
import { runLesson } from "./run-lesson.js";

const LESSONS = new URL("../lessons/", import.meta.url);

/** The Markdown of each page, with its file's name. */
async function markdownPages() {
  const lessons = [];
  for (const file of readdirSync(LESSONS).sort()) {
    if (!file.endsWith(".js")) continue;
    const lesson = await runLesson(new URL(file, LESSONS)).catch((cause) => {
      throw new Error(`${file}: ${cause.message}`, { cause });
    });
    lessons.push({ ...lesson, name: file.replace(/\.js$/, "") });
  }
  const pages = lessons.map((lesson, i) => [`${lesson.name}.md`, lessonPage(lesson, lessons[i + 1])]);
  return [[CONTENTS, contentsPage(lessons)], ...pages];
}

/**
 * Writes HTML pages, or Markdown ones, and gives the path of the first. The folder's path must be absolute.
 * The lessons run in a temporary folder, so one that fails leaves the user's folder as it was.
 */
export async function writeCourse(folder, { markdown }) {
  const contents = join(folder, markdown ? CONTENTS : htmlName(CONTENTS));
  if (existsSync(contents) && !readFileSync(contents, "utf8").includes(MARK)) {
    throw new Error(`${contents} is not a page of the course, and would be replaced. Name another folder.`);
  }
  const [home, draft] = [process.cwd(), mkdtempSync(join(tmpdir(), "forescore-course-"))];
  process.chdir(draft);
  try {
    for (const [name, text] of await markdownPages()) {
      writeFileSync(markdown ? name : htmlName(name), markdown ? text : htmlPage(text));
    }
    for (const name of readdirSync(draft)) cpSync(join(draft, name), join(folder, name), { recursive: true });
  } finally {
    process.chdir(home);
    rmSync(draft, { recursive: true });
  }
  return contents;
}
