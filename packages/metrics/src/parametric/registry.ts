import { describeAll, mistake } from "../input/describe.js";
import { boundedFamilies } from "./bounded/index.js";
import { continuousFamilies } from "./continuous/index.js";
import { discreteFamilies } from "./discrete/index.js";
import type { AnyFamily } from "./family.js";

export function allFamilies(): AnyFamily[] {
  return [...continuousFamilies(), ...boundedFamilies(), ...discreteFamilies()];
}

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, "");

let byName: Map<string, AnyFamily> | undefined;

/** The family with a short or a long name, in any case and with or without hyphens. */
export function findFamily(rule: string, name: unknown): AnyFamily {
  byName ??= new Map(allFamilies().flatMap((family) => family.names.map((own) => [plain(own), family] as const)));
  const family = typeof name === "string" ? byName.get(plain(name)) : undefined;
  if (family) return family;
  const names = allFamilies().map(({ names }) => describeAll(names.slice(0, 1)));
  throw new RangeError(mistake(rule, "family", name, `Give one of ${names.join(", ")}.`));
}
