// Looks for submissions that lie outside the folder of model output, where the hub would never read them.

import { posix } from "node:path";
import type { ProblemList } from "../../check/problem-list.js";
import { parseSubmissionName } from "../../check/submission/file-name.js";
import { describedAs, placeFaults } from "../../check/submission/place.js";
import { TABLE_FILE } from "../../hub/file-names.js";
import { counted } from "../../wording.js";
import type { CheckedHub } from "./checked-hub.js";
import { FREE_FOLDERS, isWithin } from "./hub-paths.js";

/** Other tables have names of the same form, such as 2025-01-04-hospital-admissions.csv, so the model must be a known one. */
function isStray(hub: CheckedHub, file: string): boolean {
  const name = parseSubmissionName(posix.basename(file));
  if (!name || !TABLE_FILE.test(file) || isWithin(file, hub.outputFolder)) return false;
  return posix.basename(posix.dirname(file)) === name.model || describedAs(name.model, hub) !== undefined;
}

/**
 * Lists the stray submissions at or below a path. A hub may keep old or derived forecasts
 * on purpose, so those in its free folders, and those found from its top folder, get only a warning.
 */
export function checkStrayFiles(hub: CheckedHub, path: string, found: ProblemList): void {
  if (isWithin(path, hub.outputFolder)) return;
  const strays = hub.filesAt(path).filter((file) => isStray(hub, file));
  if (strays.length === 0) return;
  if (path === "" || FREE_FOLDERS.some((folder) => isWithin(path, folder))) {
    const others = strays.length > 1 ? ` The same holds for ${counted(strays.length - 1, "more file")}.` : "";
    hub.warn(
      `${strays[0]} is named like a submission, but is outside ${hub.outputFolder}, and is not checked.${others}`,
    );
    return;
  }
  for (const file of strays) {
    const name = parseSubmissionName(posix.basename(file));
    const [fault] = name ? placeFaults(file, name, hub) : [];
    if (fault) found.add({ ...fault, file });
  }
}
