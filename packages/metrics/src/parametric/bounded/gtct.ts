import { familyOf } from "./forms.js";
import { student } from "./student-base.js";

/** It has seven parameters, and `evaluate` passes six: it must not be listed or given rules until that passes seven. */
export const gtct = /* @__PURE__ */ familyOf(student, "generalised", ["gtct", "generalized truncated/censored t"]);
