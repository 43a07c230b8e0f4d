/** Standard normal variates from a seed: a Weyl sequence through MurmurHash3's finaliser, then Box-Muller. */
export function seededNormal(seed: number): () => number {
  let state = seed;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** `count` standard normal variates, each pair of which has the given correlation. */
export function correlatedNormals(normal: () => number, count: number, correlation: number): number[] {
  const shared = Math.sqrt(correlation) * normal();
  return Array.from({ length: count }, () => shared + Math.sqrt(1 - correlation) * normal());
}
