import type { AnyFamily } from "../family.js";
import { binom } from "./binom.js";
import { hyper } from "./hyper.js";
import { nbinom } from "./nbinom.js";
import { pois } from "./pois.js";

export function discreteFamilies(): AnyFamily[] {
  return [binom, hyper, nbinom, pois];
}
