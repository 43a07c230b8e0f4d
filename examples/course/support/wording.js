// Puts results into sentences. A missing value stops the lesson, so that no page says "NaN".

function finite(value) {
  if (!Number.isFinite(value)) throw new Error(`A sentence needs a number, and was given ${value}.`);
  return value;
}

const written = (value, options) => finite(value).toLocaleString("en", options).replace("-", "−");

/** A number to three significant digits, as the lessons' tables have it. */
export const rounded = (value) => written(value, { maximumSignificantDigits: 3 });

/** A count, with all its digits. */
export const whole = (value) => written(value, { maximumFractionDigits: 0 });

export const percent = (share) => `${whole(100 * share)}%`;

/** The model of a row, set as code, since a name such as "biased" would otherwise read as an ordinary word. */
export const nameOf = (row) => `\`${row.model}\``;

/** Items in the form "a, b and c". */
export function listed(items) {
  if (items.length === 0) throw new Error("A sentence needs a list, and was given an empty one.");
  return new Intl.ListFormat("en-GB").format(items);
}
