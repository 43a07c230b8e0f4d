import { byId } from "../elements.js";
import { startLesson } from "../lesson/view.js";
import { startScoring } from "./scoring.js";

/** Shows the view that the address names. */
function showView(): void {
  const shown = location.hash === "#learn" ? "learn" : "score";
  for (const name of ["score", "learn"]) {
    byId(`${name}-view`).hidden = name !== shown;
    byId(`${name}-link`).ariaCurrent = name === shown ? "page" : null;
  }
}

addEventListener("hashchange", showView);
showView();
startScoring();
startLesson();
