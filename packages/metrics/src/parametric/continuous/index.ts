import type { AnyFamily } from "../family.js";
import { twoPieceExp } from "./2pexp.js";
import { twoPieceNorm } from "./2pnorm.js";
import { beta } from "./beta.js";
import { csg0 } from "./csg0.js";
import { exp } from "./exp.js";
import { expM } from "./exp-mass.js";
import { exp2 } from "./exp2.js";
import { gamma } from "./gamma.js";
import { gev } from "./gev.js";
import { gpd } from "./gpd.js";
import { lapl } from "./lapl.js";
import { llapl } from "./llapl.js";
import { llogis } from "./llogis.js";
import { lnorm } from "./lnorm.js";
import { logis } from "./logis.js";
import { mixnorm } from "./mixnorm.js";
import { norm } from "./norm.js";
import { t } from "./t.js";
import { unif } from "./unif.js";

export function continuousFamilies(): AnyFamily[] {
  return [
    mixnorm,
    lnorm,
    beta,
    gamma,
    csg0,
    llogis,
    llapl,
    gev,
    unif,
    exp,
    exp2,
    expM,
    gpd,
    twoPieceNorm,
    twoPieceExp,
    lapl,
    logis,
    norm,
    t,
  ];
}
