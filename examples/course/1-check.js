// Lesson 1. Check the data before you score them.
import { escape as plain } from "arquero";
import { get_duplicate_forecasts, get_forecast_counts, get_problems } from "forescore";
import { plot_forecast_counts, plot_predictions } from "forescore/plot";
import { loadForecasts, save, show } from "./setup.js";

const { forecast } = await loadForecasts();

// The forecast unit is the set of columns that identifies one forecast. A stray column would split each forecast into
// pieces, and a missing one would make different forecasts look like duplicates.
console.log(`\n${forecast.toString(3)}`);
console.log(`\nDuplicate rows: ${get_duplicate_forecasts(forecast).numRows()}`);
console.log(`Problems: ${get_problems(forecast).numRows()}`);

// Models seldom forecast the same targets. Lesson 4 shows why that matters.
show("Forecasts by model", get_forecast_counts(forecast, { by: ["model", "target_type"] }));
await save(
  plot_forecast_counts(get_forecast_counts(forecast, { by: ["model", "target_type", "forecast_date"] })),
  "1-counts",
);

// Look at some forecasts: here those for two weeks ahead in one place. Rows with no model hold the earlier observations.
const place = forecast.get("location", 0);
const some = forecast.filter(
  plain((d) => d.location === place && d.target_end_date > "2021-03-15" && (d.model === null || d.horizon === 2)),
);
await save(plot_predictions(some, { title: `Forecasts two weeks ahead for ${place}` }), "1-predictions");

// Try it: plot horizon 3. Which model's intervals grow the most?
