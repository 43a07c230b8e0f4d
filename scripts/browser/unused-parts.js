// Plugins that keep out of forescore/browser the parts of libraries that it does not use, and that a bundler cannot drop.
import { readFileSync } from "node:fs";
import { NO_LINKEDOM, replaced } from "../bundles.js";

/** The simulated data need only two functions of jStat, which `metrics` has too. A test compares the data. */
const NO_JSTAT = replaced(
  "jstat",
  `import { normalCdf, normalQuantile } from "./packages/metrics/src/special/normal.ts";
  export default {
    normal: { cdf: (x, mean, sd) => normalCdf((x - mean) / sd), inv: (p, mean, sd) => mean + sd * normalQuantile(p) },
  };`,
);

const MAP_FUNCTIONS = `Albers AlbersUsa AzimuthalEqualArea AzimuthalEquidistant Centroid ClipRectangle ConicConformal
  ConicEqualArea ConicEquidistant EqualEarth Equirectangular Gnomonic Graticule10 Mercator Orthographic Path Stereographic
  Stream TransverseMercator`.split(/\s+/);

/** No plot is a map, but Observable Plot refers to d3's projections whatever it draws. It makes one transform as it loads. */
const NO_MAPS = replaced(
  "d3-geo",
  `const noMaps = () => { throw new Error("forescore/browser draws no maps. Use Observable Plot itself."); };
  export const geoTransform = () => ({ stream: noMaps });
  export { ${MAP_FUNCTIONS.map((name) => `noMaps as geo${name}`)} };`,
);

/** Arquero's tables have two methods that write Arrow. */
const NO_ARROW_WRITER = replaced(
  "../format/to-arrow(-ipc)?.js",
  `const noArrow = () => {
    throw new Error("The tables of forescore/browser cannot write Arrow. Use toCSV(), or give objects() to Arquero itself.");
  };
  export { noArrow as toArrow, noArrow as toArrowIPC };`,
);

/** Passages of acorn, each with what takes its place. */
const ACORN_CUTS = [
  [/^var scriptValuesAddedInUnicode = .*?(?=^var Token = )/ms, ""],
  [/var state = this\.regexpState .*?this\.validateRegExpPattern\(state\);/s, ""],
  [/^var nonASCIIidentifierStart = .*/m, "var nonASCIIidentifierStart = /\\p{ID_Start}/u;"],
  [/^var nonASCIIidentifier = .*/m, "var nonASCIIidentifier = /[\\p{ID_Continue}\\u200c\\u200d]/u;"],
  [
    /return isInAstralSet\(code, astralIdentifierStartCodes\)$/m,
    "return nonASCIIidentifierStart.test(String.fromCodePoint(code))",
  ],
  [
    /return isInAstralSet\(code, astralIdentifierStartCodes\) \|\| .*/,
    "return nonASCIIidentifier.test(String.fromCodePoint(code))",
  ],
];

/**
 * Acorn reads the functions that are given to verbs. The browser has validated their regular expressions, and knows the
 * letters of Unicode, so acorn needs neither its validator nor its tables. A release that lacks a passage is left whole.
 */
const SHORTER_ACORN = {
  name: "shorter-acorn",
  setup(bundler) {
    bundler.onLoad({ filter: /acorn\.mjs$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!ACORN_CUTS.every(([passage]) => passage.test(source))) return undefined;
      return { contents: ACORN_CUTS.reduce((rest, [passage, shorter]) => rest.replace(passage, shorter), source) };
    });
  },
};

export const WITHOUT_UNUSED_PARTS = [NO_LINKEDOM, NO_JSTAT, NO_MAPS, NO_ARROW_WRITER, SHORTER_ACORN];
