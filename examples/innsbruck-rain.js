// Post-processing ensemble forecasts of rain: section 4.1 of Jordan, Krüger and Lerch (2019).
//
//   node examples/innsbruck-rain.js rain-innsbruck.csv
import { crps, crps_sample, fit_distribution } from "forescore";
import { read_table } from "forescore/node";

const WHERE = `This example needs the data set RainIbk of the R package crch (Messner, Mayr and Zeileis 2016). In R:

  install.packages("crch")
  data("RainIbk", package = "crch")
  write.csv(cbind(date = rownames(RainIbk), RainIbk), "rain-innsbruck.csv", row.names = FALSE)

Then run: node examples/innsbruck-rain.js rain-innsbruck.csv`;

const MEMBERS = Array.from({ length: 11 }, (_, k) => `rainfc.${k + 1}`);
const MODELS = [
  { name: "logistic", family: "clogis", published: "0.875" },
  { name: "normal", family: "cnorm", published: "0.876" },
  { name: "Student t", family: "ct", published: "0.875" },
];

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const line = (name, ...cells) => console.log(name.padEnd(10) + cells.map((cell) => cell.padStart(11)).join(""));

/** The models are for the square root of the amounts. */
function dayOf(row) {
  const members = MEMBERS.map((name) => Math.sqrt(row[name]));
  const centre = mean(members);
  const sd = Math.sqrt(members.reduce((total, x) => total + (x - centre) ** 2, 0) / (members.length - 1));
  return { date: new Date(row.date), rain: Math.sqrt(row.rain), members, centre, sd };
}

const rain = (days) => days.map((day) => day.rain);
const predictors = (days) => ({
  location: { ensemble_mean: days.map((day) => day.centre) },
  scale: { log_ensemble_sd: days.map((day) => Math.log(day.sd)) },
});

async function study(path) {
  const table = await read_table(path);
  const days = table
    .objects()
    .map(dayOf)
    .filter(({ members }) => members.some((x) => x !== members[0]));
  const train = days.filter(({ date }) => date <= new Date("2004-11-30"));
  const test = days.filter(({ date }) => date >= new Date("2005-01-01"));
  console.log(
    `Censored at 0 and fitted by likelihood, with ${train.length} training days and ${test.length} test days.\n`,
  );

  line("", "test CRPS", "published", "a0", "a1", "b0", "b1");
  for (const { name, family, published } of MODELS) {
    const fit = fit_distribution(rain(train), { family, rule: "logs", fixed: { lower: 0 }, ...predictors(train) });
    const score = mean(crps(rain(test), family, fit.predict(predictors(test))));
    const coefficients = [...fit.coefficients.location, ...fit.coefficients.scale];
    line(name, score.toFixed(5), published, ...coefficients.map((value) => value.toFixed(4)));
    if (!fit.converged) console.log(fit.message);
  }
  const raw = crps_sample(
    rain(test),
    test.map((day) => day.members),
  );
  line("ensemble", mean(raw).toFixed(5), "1.321");
}

const [path] = process.argv.slice(2);
if (path) await study(path);
else console.log(WHERE);
