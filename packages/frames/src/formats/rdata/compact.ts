import { DictionaryColumn } from "../../table/column.js";
import { show } from "../../wording.js";
import { damaged, RDataFault } from "./byte-reader.js";
import { MAX_STRINGS } from "./strings.js";
import { numbersOf, type RValue } from "./value.js";

/** The cells that compact vectors may grow to, beyond one for every four bytes of the file. */
const SPARE_CELLS = 2 ** 22;
const MAX_WRAPPERS = 50;

/** A double as R's as.character writes it: 15 significant digits, in the shorter of the two notations. */
function doubleText(value: number, scipen: number): string {
  if (!Number.isFinite(value)) return value > 0 ? "Inf" : "-Inf";
  const [mantissa, exponent] = Number(value.toPrecision(15)).toExponential().split("e");
  const scientific = `${mantissa}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
  const decimals = Math.max(0, (mantissa.split(".")[1]?.length ?? 0) - Number(exponent));
  const fixed = value.toFixed(Math.min(decimals, 100));
  return decimals <= 100 && Math.abs(value) < 1e21 && fixed.length <= scientific.length + scipen ? fixed : scientific;
}

/**
 * Expands R's compact (ALTREP) vectors, such as 1:1000000. A few bytes can stand for any length, so the total number of
 * cells that one file may expand to is limited.
 */
export class Expander {
  private allowance: number;
  private strings = 0;

  constructor(fileSize: number) {
    this.allowance = fileSize / 4 + SPARE_CELLS;
  }

  expand(value: RValue, depth = 0): RValue {
    if (value.type !== "compact") return value;
    const { kind, state, attributes } = value;
    if (kind === "compact_intseq" || kind === "compact_realseq") return { ...this.sequence(kind, state), attributes };
    if (kind !== "deferred_string" && !kind.startsWith("wrap_")) {
      return { type: "other", description: `a vector of the ALTREP class ${show(kind)}`, attributes };
    }
    const [content, detail] =
      state.type === "pairlist" ? state.pairs.map(([, item]) => item) : state.type === "list" ? state.values : [];
    if (!content || depth > MAX_WRAPPERS) throw damaged("a compact vector has no content");
    const inner = this.expand(content, depth + 1);
    return { ...(kind === "deferred_string" ? this.asText(inner, detail) : inner), attributes };
  }

  private spend(cells: number): void {
    this.allowance -= cells;
    if (this.allowance >= 0) return;
    const fix = 'If it is sound, save it again from R with them written out: saveRDS(x, "x.rds", version = 2)';
    throw new RDataFault("too_large", `The file's compact sequences are far larger than the file itself. ${fix}`);
  }

  private sequence(kind: string, state: RValue): RValue {
    const [length, first, step] = state.type === "double" || state.type === "integer" ? state.values : [];
    if (!Number.isInteger(length) || length < 0 || Math.abs(step) !== 1) throw damaged("a sequence is malformed");
    this.spend(length);
    return kind === "compact_intseq"
      ? { type: "integer", values: new Int32Array(length).map((_, i) => first + i * step) }
      : { type: "double", values: new Float64Array(length).map((_, i) => first + i * step) };
  }

  private asText(source: RValue, detail: RValue | undefined): RValue {
    if (source.type !== "integer" && source.type !== "double") throw damaged("a deferred text vector has no numbers");
    this.strings += source.values.length;
    if (this.strings > MAX_STRINGS) throw new RangeError("Too many strings.");
    const scipen = detail?.type === "integer" ? (detail.values[0] ?? 0) : 0;
    const values = Array.from(numbersOf(source.values), (number) => {
      if (Number.isNaN(number)) return null;
      return source.type === "integer" ? String(number) : doubleText(number, scipen);
    });
    const codes = new Int32Array(values.length).map((_, i) => i);
    return { type: "character", values: new DictionaryColumn(codes, values) };
  }
}
