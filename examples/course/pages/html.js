// Turns a Markdown page of the course into one that a browser opens from the disk.
import { marked } from "marked";
import { CONTENTS } from "./markdown.js";

const STYLE = `
body { max-width: 57rem; margin: 2rem auto; padding: 0 1rem; font: 1.05rem/1.55 system-ui, sans-serif; color: #222; }
h1, h2 { line-height: 1.2; }
h2 { margin-top: 2.2rem; }
code { font-size: 0.88em; }
pre { margin: 0.8rem 0; font-size: 0.85rem; line-height: 1.4; }
pre code { display: block; overflow-x: auto; padding: 0.7rem; background: #f3f4f6; }
pre .language-text { background: none; border-left: 3px solid #d0d4da; }
img { max-width: 100%; }
table { display: block; overflow-x: auto; border-collapse: collapse; }
th, td { padding: 0.3rem 0.8rem; border-bottom: 1px solid #d0d4da; text-align: left; }
blockquote { margin: 0; padding: 0 1rem; border-left: 3px solid #0072b2; color: #555; }
summary { cursor: pointer; color: #0072b2; }
`;

export const htmlName = (name) => (name === CONTENTS ? "index.html" : name.replace(/\.md$/, ".html"));

export function htmlPage(markdown) {
  const [, title] = markdown.match(/^# (.*)/m);
  const body = marked.parse(markdown.replace(/(?<=\]\()[\w-]+\.md(?=\))/g, htmlName));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<main>
${body}</main>
</html>
`;
}
