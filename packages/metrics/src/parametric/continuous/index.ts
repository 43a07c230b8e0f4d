import type { AnyFamily } from "../family.js";
import { logis } from "./logis.js";
import { norm } from "./norm.js";

export function continuousFamilies(): AnyFamily[] {
  return [logis, norm];
}
