/** The distance ρ behind a score of the form E ρ(X, y) - E ρ(X, X') / 2. */
export interface Distance {
  /** Doubling all values multiplies the distance by 2 to this power. */
  readonly degree: number;
  /** ρ between the draw that starts at `start` in `x`, and a point. */
  between(x: Float64Array, start: number, point: Float64Array): number;
  /** E ρ(X, X') / 2, for the draws and weights of a `JointKernel` in `d` dimensions. */
  halfSpread(d: number, x: Float64Array, w: Float64Array): number;
}
