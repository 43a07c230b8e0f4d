// What a lesson says between its pieces of code. A page shows the words of these calls, and not the calls.

let listener = ({ text }) => console.log(`\n${text}\n`);

/** Sends what is said to a function, in place of the terminal. */
export function listen(receive) {
  listener = receive;
}

/** The words are Markdown, or a function that gives it. A function keeps its variables apart from the code shown. */
const saying = (kind) => (words) => listener({ kind, text: (typeof words === "function" ? words() : words).trim() });

export const explain = saying("explain");

/** Sets an exercise. The code from here to the next `answer` solves it, and is folded away with that answer. */
export const exercise = saying("exercise");

export const answer = saying("answer");

/** Gives the words if they are true of the data, and stops the lesson if they are not. */
export function claim(isTrue, words) {
  if (isTrue !== true) throw new Error(`This claim is not true of the data: "${words}"`);
  return words;
}
