import type { AnyFamily } from "../family.js";

export function discreteFamilies(): AnyFamily[] {
  return [];
}
