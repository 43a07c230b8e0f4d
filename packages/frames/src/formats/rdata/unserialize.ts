// R's serialization format, as described in the "R Internals" manual. Nothing that a file holds is ever run.

import { type ByteReader, damaged, RDataFault } from "./byte-reader.js";
import { StringReader } from "./strings.js";
import type { Attributes, Pair, RContent, RValue } from "./value.js";

const TYPE = {
  symbol: 1,
  pairlist: 2,
  closure: 3,
  environment: 4,
  promise: 5,
  call: 6,
  special: 7,
  builtin: 8,
  string: 9,
  logical: 10,
  integer: 13,
  double: 14,
  complex: 15,
  character: 16,
  dots: 17,
  list: 19,
  expression: 20,
  bytecode: 21,
  pointer: 22,
  weakReference: 23,
  raw: 24,
  s4: 25,
  altrep: 238,
  persistent: 247,
  package: 248,
  namespace: 249,
  null: 254,
  reference: 255,
} as const;

const LINKED: readonly number[] = [TYPE.pairlist, TYPE.closure, TYPE.promise, TYPE.call, TYPE.dots];
/** The global, base and empty environments and R's internal markers, which are written as a type alone. */
const SINGLETONS = [241, 242, 250, 251, 252, 253];
const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;

const MAX_DEPTH = 200;
/** An object takes as little as 4 bytes of a file, and far more in memory. */
const MAX_OBJECTS = 1_000_000;

const SAVE_ALONE = 'In R, save the data frame alone: saveRDS(data.frame(as.list(x), check.names = FALSE), "x.rds")';

const other = (description: string): RContent => ({ type: "other", description });

function attributesOf(value: RValue): Attributes {
  return new Map(value.type === "pairlist" ? value.pairs.map(([tag, item]) => [tag ?? "", item]) : []);
}

class Unserializer {
  private readonly input: ByteReader;
  private readonly strings: StringReader;
  private readonly references: RValue[] = [];
  private depth = 0;
  private objects = 0;

  constructor(input: ByteReader) {
    this.input = input;
    this.strings = new StringReader(input);
  }

  item(flags = this.input.integer()): RValue {
    if (++this.depth > MAX_DEPTH || ++this.objects > MAX_OBJECTS) {
      throw new RDataFault(
        "unsupported_r_object",
        `The file's objects are too many or too deeply nested. ${SAVE_ALONE}`,
      );
    }
    const value = this.structure(flags) ?? this.withAttributes(flags, this.content(flags));
    this.depth--;
    return value;
  }

  private withAttributes(flags: number, content: RContent): RValue {
    return flags & HAS_ATTRIBUTES ? { ...content, attributes: attributesOf(this.item()) } : content;
  }

  private remember(value: RContent): RContent {
    this.references.push(value);
    return value;
  }

  /** The types that have no attributes, or keep them in a place of their own. */
  private structure(flags: number): RValue | undefined {
    const type = flags & 0xff;
    if (LINKED.includes(type)) return this.linked(flags);
    if (SINGLETONS.includes(type)) return other("an environment");
    switch (type) {
      case TYPE.null:
        return other("NULL");
      case TYPE.reference: {
        const value = this.references[(flags >>> 8 || this.input.integer()) - 1];
        if (!value) throw damaged("it refers to an object that it does not hold");
        return value;
      }
      case TYPE.symbol:
        return this.remember({ type: "symbol", name: this.strings.text(this.input.integer()) ?? "NA" });
      case TYPE.persistent:
      case TYPE.package:
      case TYPE.namespace:
        this.input.skip(4);
        this.strings.vector();
        return this.remember(other("an environment"));
      case TYPE.environment: {
        const environment = this.remember(other("an environment"));
        this.input.skip(4);
        // Its enclosure, frame, hash table and attributes.
        for (let part = 0; part < 4; part++) this.item();
        return environment;
      }
      case TYPE.altrep: {
        const [info, state, attributes] = [this.item(), this.item(), attributesOf(this.item())];
        const kind = info.type === "pairlist" ? info.pairs[0][1] : undefined;
        if (kind?.type !== "symbol") throw damaged("a compact vector has no class");
        return { type: "compact", kind: kind.name, state, attributes };
      }
    }
    return undefined;
  }

  /** A chain of cells, read in a loop so that its length does not count as depth. A dotted tail is a last member. */
  private linked(first: number): RValue {
    const pairs: Pair[] = [];
    let flags = first;
    for (; LINKED.includes(flags & 0xff); flags = this.input.integer()) {
      if (flags & HAS_ATTRIBUTES) this.item();
      const tag = flags & HAS_TAG ? this.item() : undefined;
      pairs.push([tag?.type === "symbol" ? tag.name : undefined, this.item()]);
    }
    if ((flags & 0xff) !== TYPE.null) pairs.push([undefined, this.item(flags)]);
    if ((first & 0xff) === TYPE.pairlist) return { type: "pairlist", pairs };
    return other((first & 0xff) === TYPE.closure ? "a function" : "R code");
  }

  private content(flags: number): RContent {
    const { input } = this;
    switch (flags & 0xff) {
      case TYPE.logical:
        return { type: "logical", values: input.integers() };
      case TYPE.integer:
        return { type: "integer", values: input.integers() };
      case TYPE.double:
        return { type: "double", values: input.doubles() };
      case TYPE.character:
        return { type: "character", values: this.strings.vector() };
      case TYPE.list:
      case TYPE.expression: {
        const values: RValue[] = [];
        for (let left = input.length(4); left > 0; left--) values.push(this.item());
        return { type: "list", values };
      }
      case TYPE.complex:
        input.skip(16 * input.length(16));
        return other("a complex vector");
      case TYPE.raw:
        input.skip(input.length(1));
        return other("a raw vector");
      case TYPE.special:
      case TYPE.builtin:
      case TYPE.string:
        this.strings.text(flags);
        return other("a built-in object");
      case TYPE.pointer: {
        // Every data.table has one, as its attribute .internal.selfref.
        const pointer = this.remember(other("an external pointer"));
        this.item();
        this.item();
        return pointer;
      }
      case TYPE.weakReference:
        return this.remember(other("a weak reference"));
      case TYPE.s4:
        return other("an S4 object");
      case TYPE.bytecode:
        throw new RDataFault("unsupported_r_object", `The file holds a compiled R function. ${SAVE_ALONE}`);
    }
    throw damaged(`it holds an object of the unknown type ${flags & 0xff}`);
  }
}

/** The object in an XDR stream of version 2 or 3, read from just after the format's mark. */
export function unserialize(input: ByteReader): RValue {
  const version = input.integer();
  if (version !== 2 && version !== 3) {
    const fix = 'In R, save it again: saveRDS(x, "x.rds", version = 3)';
    throw new RDataFault("unsupported_format", `The file has serialization version ${version}, not 2 or 3. ${fix}`);
  }
  // The versions of R that wrote it and that can read it, then the name of the writer's encoding.
  input.skip(8);
  if (version === 3) input.skip(input.integer());
  return new Unserializer(input).item();
}
