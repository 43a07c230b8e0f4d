import type { AnyFamily } from "../family.js";

export function continuousFamilies(): AnyFamily[] {
  return [];
}
