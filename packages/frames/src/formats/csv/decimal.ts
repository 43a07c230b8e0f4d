const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];
/** An integer below this stays exact when it takes another digit. */
const ROOM_FOR_A_DIGIT = 9e14;
/** Within this power of ten, nothing in `scale` overflows or underflows. */
const WIDEST_EXPONENT = 250;

/** For each power of ten, the nearest double and its rounding error. Each pair is computed when it is first needed. */
let widePowers: Float64Array | undefined;

function fillPower(powers: Float64Array, slot: number, exponent: number): void {
  const shift = exponent < 0 ? 128 - Math.floor(exponent * Math.log2(10)) : 0;
  const power = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (1n << BigInt(shift)) / power : power;
  const unit = Number(1n << BigInt(shift));
  powers[slot] = Number(scaled) / unit;
  powers[slot + 1] = Number(scaled - BigInt(Number(scaled))) / unit;
}

/** The exact rounding error of `product`, which is a × b (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * (head × 10^tailDigits + tail) × 10^exponent, worked to about 100 bits in pairs of doubles.
 * NaN if that lies too near the midpoint of two doubles to be sure of the rounding.
 */
function scale(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (tailDigits > 15 || Math.abs(exponent) > WIDEST_EXPONENT) return Number.NaN;
  widePowers ??= new Float64Array(4 * WIDEST_EXPONENT + 2);
  const slot = 2 * (exponent + WIDEST_EXPONENT);
  if (widePowers[slot] === 0) fillPower(widePowers, slot, exponent);
  const power = widePowers[slot];
  const digits = head * EXACT_POWERS[tailDigits];
  const digitsRest = productError(head, EXACT_POWERS[tailDigits], digits) + tail;
  const product = digits * power;
  const rest = productError(digits, power, product) + digits * widePowers[slot + 1] + digitsRest * power;
  const doubt = product * 1e-27;
  const above = product + (rest + doubt);
  return above === product + (rest - doubt) ? above : Number.NaN;
}

/**
 * Stores in `numbers[index]` the decimal spelt from `start` up to `end`, exactly as `Number` reads it, and returns
 * true. Returns false for anything else, and for a code that a number would not keep: `06`, or an integer beyond 2^53.
 * The result goes to an array because a returned double would be allocated.
 */
export function readDecimal(
  bytes: Uint8Array,
  start: number,
  end: number,
  numbers: Float64Array,
  index: number,
): boolean {
  const negative = bytes[start] === MINUS;
  const first = negative || bytes[start] === PLUS ? start + 1 : start;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let point = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== POINT || point >= 0) break;
      point = at;
    } else if (head < ROOM_FOR_A_DIGIT) {
      head = head * 10 + digit;
    } else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at - first === (point < 0 ? 0 : 1)) return false;
  if (bytes[first] === ZERO && (point < 0 ? at : point) - first > 1) return false;

  let exponent = point < 0 ? 0 : point + 1 - at;
  if (at < end) {
    if ((bytes[at++] | 0x20) !== LOWER_E) return false;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    if (at >= end) return false;
    let written = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) return false;
      written = written * 10 + digit;
    }
    exponent += sign * written;
  } else if (point < 0 && tailDigits > 0 && (tailDigits > 1 || tail > 2 ** 53 - head * 10)) {
    return false;
  }

  // With both operands exact, one operation rounds correctly (Clinger 1990).
  let value: number;
  if (tailDigits > 0 || Math.abs(exponent) > 22) value = scale(head, tail, tailDigits, exponent);
  else value = exponent < 0 ? head / EXACT_POWERS[-exponent] : head * EXACT_POWERS[exponent];
  if (Number.isNaN(value)) value = Number(new TextDecoder().decode(bytes.subarray(first, end)));
  numbers[index] = negative ? -value : value;
  return true;
}
