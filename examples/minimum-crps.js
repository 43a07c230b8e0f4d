// Minimum CRPS against maximum likelihood, on simulated data: section 4.3 of Jordan, Krüger and Lerch (2019).
//
//   node examples/minimum-crps.js [samples]
//
// The paper has 1000 samples; the default is quicker.
import { fit_distribution } from "forescore";

const SAMPLES = Number(process.argv[2] ?? 250);
if (!Number.isInteger(SAMPLES) || SAMPLES < 2) throw new RangeError("Give a whole number of samples, 2 or more.");
const SIZE = 500;
const TRUTH = { mean: -1, sd: 2 };

// Seeded draws: the generator of Park and Miller, and the Box-Muller transform.
let state = 2019;
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
const draw = () => TRUTH.mean + TRUTH.sd * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const line = (name, ...cells) => console.log(name.padEnd(20) + cells.map((cell) => cell.padStart(14)).join(""));

const samples = Array.from({ length: SAMPLES }, () => Float64Array.from({ length: SIZE }, draw));
console.log(`${SAMPLES} simulated samples of ${SIZE} from a normal with mean ${TRUTH.mean} and sd ${TRUTH.sd}.\n`);
line("", "mean: bias", "mean: spread", "sd: bias", "sd: spread", "converged");
for (const [name, rule] of Object.entries({ "minimum CRPS": "crps", "maximum likelihood": "logs" })) {
  const fits = samples.map((y) => fit_distribution(y, { family: "norm", rule }));
  const cells = Object.entries(TRUTH).flatMap(([parameter, truth]) => {
    const errors = fits.map(({ parameters }) => parameters[parameter] - truth);
    const bias = mean(errors);
    return [bias, Math.sqrt(mean(errors.map((error) => (error - bias) ** 2)))];
  });
  line(name, ...cells.map((value) => value.toFixed(4)), String(fits.filter((fit) => fit.converged).length));
}
const [ofMean, ofSd] = [SIZE, 2 * SIZE].map((n) => (TRUTH.sd / Math.sqrt(n)).toFixed(4));
line("  in large samples", "0", ofMean, "0", ofSd);
console.log("\nPublished (Figure 5): both centre on the truth, and maximum likelihood's sd varies slightly less.");
