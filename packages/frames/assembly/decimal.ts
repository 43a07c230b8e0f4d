const SPACE: u32 = 0x20;
const QUOTE: u32 = 0x22;
const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
const LOWER_E: u32 = 0x65;

/** The memory starts with the powers of ten up to this one, which a double holds exactly. */
const WIDEST: i32 = 22;
const EXACT: u64 = 9007199254740992;

function byteAt(at: usize): u32 {
  return <u32>load<u8>(at);
}

function powerOfTen(exponent: i32): f64 {
  return load<f64>((<usize>exponent) << 3);
}

function isEightDigits(word: u64): bool {
  return (((word + 0x4646464646464646) | (word - 0x3030303030303030)) & 0x8080808080808080) === 0;
}

/** Joins neighbouring digits, then pairs, then fours. */
function eightDigits(word: u64): u64 {
  const digits = word & 0x0f0f0f0f0f0f0f0f;
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return (fours * 10000 + (fours >> 32)) & 0xffffffff;
}

function upperHalf(x: f64): f64 {
  return 134217729 * x - (134217729 * x - x);
}

/** digits / power, corrected by the exact remainder (Dekker 1971). NaN if it is too near a midpoint to be sure. */
function longQuotient(digits: u64, power: f64): f64 {
  const head = <f64>(<i64>(digits >> 11)) * 2048;
  const quotient = head / power;
  const product = quotient * power;
  const q = upperHalf(quotient);
  const p = upperHalf(power);
  const lost = q * p - product + q * (power - p) + (quotient - q) * p + (quotient - q) * (power - p);
  const rest = (head - product - lost + <f64>(<i32>(digits & 2047))) / power;
  const doubt = quotient * 1e-27;
  const above = quotient + (rest + doubt);
  return above === quotient + (rest - doubt) ? above : NaN;
}

/** A decimal of the usual forms, correctly rounded. NaN leaves the cell to src/csv/values.ts, which knows them all. */
function decimal(start: usize, end: usize): f64 {
  if (byteAt(start) === QUOTE) {
    start++;
    end--;
  }
  while (byteAt(start) === SPACE) start++;
  const negative = byteAt(start) === MINUS;
  const first = start + <usize>negative;
  let at = first;
  let digits: u64 = 0;
  for (; byteAt(at) - ZERO <= 9; at++) digits = digits * 10 + <u64>(byteAt(at) - ZERO);
  // A code such as 06 is no number.
  if (at === first || (byteAt(first) === ZERO && at - first > 1)) return NaN;
  let count = digits === 0 && at - first === 1 ? 0 : <i32>(at - first);
  let exponent = 0;
  if (byteAt(at) === POINT) {
    const fraction = ++at;
    if (count === 0) while (byteAt(at) === ZERO) at++;
    const significant = at;
    for (; isEightDigits(load<u64>(at)); at += 8) digits = digits * 100000000 + eightDigits(load<u64>(at));
    for (; byteAt(at) - ZERO <= 9; at++) digits = digits * 10 + <u64>(byteAt(at) - ZERO);
    count += <i32>(at - significant);
    exponent = -(<i32>(at - fraction));
  }
  if (at < end) {
    const sign = byteAt(at + 1);
    const lead = byteAt(at + 2) - ZERO;
    const second = byteAt(at + 3) - ZERO;
    if ((byteAt(at) | 0x20) !== LOWER_E || (sign !== MINUS && sign !== PLUS) || lead > 9) return NaN;
    exponent += (sign === MINUS ? -1 : 1) * <i32>(second > 9 ? lead : 10 * lead + second);
    at += second > 9 ? 3 : 4;
  }
  if (at !== end || count > 19 || abs(exponent) > WIDEST) return NaN;
  let value: f64 = NaN;
  // With both operands exact, one operation rounds correctly (Clinger 1990).
  if (digits <= EXACT)
    value = exponent < 0 ? <f64>(<i64>digits) / powerOfTen(-exponent) : <f64>(<i64>digits) * powerOfTen(exponent);
  else if (exponent < 0) value = longQuotient(digits, powerOfTen(-exponent));
  return negative ? -value : value;
}

export function isDecimal(start: usize, end: usize): bool {
  return !Number.isNaN(decimal(start, end));
}

/** Reads `count` cells, given by the lists of their `starts` and `ends`, into `numbers`. Returns how many it left as NaN. */
export function readDecimals(starts: usize, ends: usize, count: usize, numbers: usize): i32 {
  let left = 0;
  for (let cell: usize = 0; cell < count; cell++) {
    const value = decimal(load<u32>(starts + (cell << 2)), load<u32>(ends + (cell << 2)));
    store<f64>(numbers + (cell << 3), value);
    left += <i32>Number.isNaN(value);
  }
  return left;
}
