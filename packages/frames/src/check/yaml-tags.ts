// Says which bare values of a YAML file are numbers. R's yaml package knows fewer than YAML 1.1 does: to it, 1e3, 08,
// 2025_01, 0b11 and 12:30 are text. So are dates.

import type { ScalarTag, Tags } from "yaml";

const [INTEGER, FLOAT, TIMESTAMP] = ["int", "float", "timestamp"].map((name) => `tag:yaml.org,2002:${name}`);

const LARGEST_INTEGER = 2 ** 31 - 1;

/** A leading zero makes an integer octal. One that is too large for R reaches a hub's schema as text. */
function integerOf(text: string): number | string {
  const digits = text.replace(/^[-+]/, "");
  const size = Number(digits.replace(/^0(?=\d)/, "0o"));
  if (!(size <= LARGEST_INTEGER)) return text;
  return text.startsWith("-") ? 0 - size : size;
}

const OWN_TAGS: ScalarTag[] = [
  { tag: INTEGER, default: true, test: /^[-+]?(0[0-7]*|[1-9]\d*|0x[\da-fA-F]+)$/, resolve: integerOf },
  { tag: FLOAT, default: true, test: /^[-+]?(\d+\.\d*|\.\d+)([eE][-+]\d+)?$/, resolve: (text) => Number(text) },
  // A value that is marked !!float may be written in any way.
  { tag: FLOAT, resolve: (text) => Number(text) },
  // R code, which a hub's validations.yml may hold, is kept as its text.
  { tag: "!expr", resolve: (text) => text },
];

/** YAML 1.1's types, with R's in place of its numbers and times. */
export function tagsOfR(usual: Tags): Tags {
  const kept = usual.filter((tag) => typeof tag === "string" || ![INTEGER, FLOAT, TIMESTAMP].includes(tag.tag));
  return [...kept, ...OWN_TAGS];
}
