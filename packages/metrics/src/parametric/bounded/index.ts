import type { AnyFamily } from "../family.js";
import { clogis } from "./clogis.js";
import { cnorm } from "./cnorm.js";
import { ct } from "./ct.js";
import { gtclogis } from "./gtclogis.js";
import { gtcnorm } from "./gtcnorm.js";
import { gtct } from "./gtct.js";
import { tlogis } from "./tlogis.js";
import { tnorm } from "./tnorm.js";
import { tt } from "./tt.js";

export function boundedFamilies(): AnyFamily[] {
  return [clogis, cnorm, ct, gtclogis, gtcnorm, gtct, tlogis, tnorm, tt];
}
