/**
 * For each family, a function that draws valid parameters with a finite mean, from a source `u` of uniform numbers.
 * With `hard`, they reach into the regions where the printed formulas fail; without, the tails are light enough for a
 * grid of quantiles to have the family's moments.
 */
export function generators(u, hard) {
  const between = (low, high) => low + (high - low) * u();
  const size = (low, high) => low * (high / low) ** u();
  const pick = (...choices) => choices[Math.floor(u() * choices.length)];
  const either = (plain, ...extremes) => (hard ? pick(plain, ...extremes) : plain);
  const scale = () => either(size(0.2, 5), size(1e-5, 1e8));
  const place = () => ({ location: between(-5, 5), scale: scale() });
  const mass = () => either(pick(0, between(0, 0.45)), size(1e-12, 0.1));
  const df = () => either(size(12, 60), 1 + size(0.01, 2), size(100, 1e15), Infinity);
  const prob = () => either(between(0.1, 0.9), size(1e-6, 0.1), 1 - size(1e-9, 0.1));
  const shape = () => either(between(-0.6, 0.1), 0, pick(-1, 1) * size(1e-18, 0.01), 1 - size(1e-9, 0.5), -size(1, 8));
  const gammaShape = () => either(size(0.7, 40), size(0.02, 1), size(100, 1e9));
  const count = () => Math.ceil(either(size(5, 60), size(100, 1e6)));
  const logged = (...wide) => ({
    locationlog: either(between(-1, 3), between(-30, 30)),
    scalelog: either(between(0.02, 0.12), size(1e-7, 0.02), ...wide),
  });
  const twoPiece = () => ({ location: between(-5, 5), scale1: scale(), scale2: scale() });
  const bounds = () => {
    const own = place();
    const lower = own.location + own.scale * either(between(-2, 1), between(-60, 60));
    const upper = lower + own.scale * either(between(1, 4), size(1e-4, 1));
    return { ...own, ...pick({ lower, upper }, { lower, upper: Infinity }, { lower: -Infinity, upper }) };
  };
  const massed = (own) => ({
    ...own,
    lmass: own.lower === -Infinity ? 0 : mass(),
    umass: own.upper === Infinity ? 0 : mass(),
  });
  return {
    lapl: place,
    logis: place,
    norm: place,
    exp2: place,
    t: () => ({ ...place(), df: df() }),
    mixnorm: () => ({ m: [0, 1, 2].map(() => between(-3, 3) * scale()), s: [0, 1, 2].map(scale), w: [1, u(), u()] }),
    "2pexp": twoPiece,
    "2pnorm": twoPiece,
    exp: () => ({ rate: scale() }),
    expM: () => ({ ...place(), mass: mass() }),
    gamma: () => ({ shape: gammaShape(), rate: scale() }),
    csg0: () => {
      const [shape, rate] = [gammaShape(), scale()];
      const shift = either(shape * between(0, 1), 0, shape * size(1e-9, 1), shape + Math.sqrt(shape) * between(0, 30));
      return { shape, rate, shift: shift / rate };
    },
    llapl: () => logged(1 - size(1e-9, 0.5)),
    llogis: () => logged(1 - size(1e-9, 0.5)),
    lnorm: () => logged(size(0.5, 12)),
    beta: () => ({ shape1: gammaShape(), shape2: gammaShape(), lower: 0, upper: scale() }),
    unif: () => massed({ min: -scale(), max: scale() }),
    gev: () => ({ ...place(), shape: shape() }),
    gpd: () => ({ ...place(), shape: shape(), mass: mass() }),
    tlogis: bounds,
    clogis: bounds,
    gtclogis: () => massed(bounds()),
    tnorm: bounds,
    cnorm: bounds,
    gtcnorm: () => massed(bounds()),
    tt: () => ({ ...bounds(), df: df() }),
    ct: () => ({ ...bounds(), df: df() }),
    gtct: () => massed({ ...bounds(), df: df() }),
    binom: () => ({ size: count(), prob: prob() }),
    hyper: () => {
      const [m, n] = [count(), count()];
      return { m, n, k: Math.ceil((m + n) * between(0.1, 0.8)) };
    },
    nbinom: () => ({
      size: either(size(1, 30), count() + 0.5, size(0.02, 1)),
      mu: either(size(1, 40), size(1e-3, 1e6)),
    }),
    pois: () => ({ lambda: either(size(0.5, 60), size(1e-6, 1e8)) }),
  };
}
