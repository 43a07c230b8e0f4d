import type { Form, Parent } from "../bounded/forms.js";
import { logistic } from "../bounded/logistic-base.js";
import { normal } from "../bounded/normal-base.js";
import { student } from "../bounded/student-base.js";
import type { Kernel } from "../family.js";
import { derivativeKernel } from "./rules.js";

const PARENTS: Record<string, () => Parent> = { logis: logistic, norm: normal, t: student };
const FORMS: Record<string, Form> = { "": "plain", t: "truncated", c: "censored" };

/** The CRPS's derivatives by location and scale, for a family's short name. The kernels take the family's parameters. */
export function crpsGradient(familyName: string): { dloc: Kernel; dscale: Kernel } | undefined {
  const match = /^([tc]?)(logis|norm|t)$/.exec(familyName);
  if (!match) return undefined;
  const [form, parent] = [FORMS[match[1]], PARENTS[match[2]]];
  return { dloc: derivativeKernel(parent, form, "dloc"), dscale: derivativeKernel(parent, form, "dscale") };
}
