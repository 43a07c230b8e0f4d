import { cramerOfLaws, createRandom, lawOf, panelledLaw } from "@forescore/metrics/kernels";
import { allFamilies } from "@forescore/metrics/parametric/registry";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";
import { generators } from "../parametric/generators.js";

const atOne = panelledLaw(lawOf("test", "binom", { size: 1, prob: 1 }));

test.each(allFamilies().map(({ names }) => names[0]))(
  "a %s distribution is its CRPS away from a single value",
  (family) => {
    const draw = generators(createRandom(1), false)[family];
    for (const parameters of [draw(), draw(), draw()]) {
      const law = lawOf("test", family, parameters);
      const own = panelledLaw(law);
      expectClose(cramerOfLaws(own, atOne), law.crps(1), JSON.stringify(parameters));
      expect(cramerOfLaws(own, own)).toBe(0);
    }
  },
);
