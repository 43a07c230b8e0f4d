/** The error-spread score (Christensen, Moroz and Palmer 2015): (variance - e² - e sd skewness)², with e = mean - y. */
export function errorSpread(y: number, mean: number, variance: number, skewness: number): number {
  const error = mean - y;
  return (variance - error * (error + Math.sqrt(variance) * skewness)) ** 2;
}
