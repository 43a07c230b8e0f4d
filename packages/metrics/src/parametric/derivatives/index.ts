import type { Kernel } from "../family.js";

/** The CRPS's derivatives by location and scale, for a family's short name. The kernels take the family's parameters. */
export function crpsGradient(_familyName: string): { dloc: Kernel; dscale: Kernel } | undefined {
  return undefined;
}
