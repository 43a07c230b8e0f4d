import type { AnyFamily } from "../family.js";

export function boundedFamilies(): AnyFamily[] {
  return [];
}
