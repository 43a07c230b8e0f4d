/** Work space of up to `capacity` numbers. The views share memory, and each length's view is made only once. */
export function createScratch(capacity: number): (length: number) => Float64Array {
  const views = new Map<number, Float64Array>();
  const whole = new Float64Array(capacity);
  return (length) => {
    if (length === capacity) return whole;
    const view = views.get(length) ?? whole.subarray(0, length);
    views.set(length, view);
    return view;
  };
}
