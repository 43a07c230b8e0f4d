import { ForescoreError } from "../../error.js";
import { show, showList } from "../../wording.js";
import { offeredAs } from "../stored/advice.js";
import type { ColumnSelection } from "../stored/cells.js";
import { isFilled, type Rows } from "./merged-cells.js";

interface Sheet {
  readonly sheet: string;
  readonly data: Rows;
  readonly hidden?: boolean;
}

type Settings = ColumnSelection & { readonly sheet?: string | number };

/** The sheets that may hold the table: those with cells, without hidden ones and notes if there are others. */
function likelySheets<S extends Sheet>(sheets: readonly S[]): readonly S[] {
  const preferring = (among: readonly S[], holds: (sheet: S) => boolean): readonly S[] =>
    among.some(holds) ? among.filter(holds) : among;
  const filled = sheets.filter(({ data }) => data.some((row) => row.some(isFilled)));
  const visible = preferring(filled, ({ hidden }) => !hidden);
  // A sheet of notes never has two cells side by side.
  return preferring(visible, ({ data }) => data.some((row) => row.filter(isFilled).length > 1));
}

/** The command line gives a sheet's number as text, which counts only if no sheet has that name. */
function namedSheets<S extends Sheet>(sheets: readonly S[], wanted: string | number): readonly S[] {
  const named = sheets.filter(({ sheet }) => sheet === wanted);
  return named.length > 0 ? named : sheets.filter((_, index) => String(index + 1) === String(wanted));
}

/** The sheet that is asked for, or else the only one that may hold the table. Undefined if no sheet has cells. */
export function chooseSheet<S extends Sheet>(sheets: readonly S[], settings: Settings): S | undefined {
  const { file, sheet: wanted } = settings;
  const chosen = wanted === undefined ? likelySheets(sheets) : namedSheets(sheets, wanted);
  if (chosen.length === 1 || (chosen.length === 0 && wanted === undefined)) return chosen[0];
  const names = showList((wanted === undefined ? chosen : sheets).map(({ sheet }) => sheet));
  const [code, fault] =
    wanted === undefined
      ? ["several_sheets", `The workbook has several sheets: ${names}.`]
      : ["missing_sheet", `There is no sheet ${show(wanted)}. The sheets are ${names}.`];
  const option = offeredAs(settings, "sheet");
  const fix = option ? `Name one with the option "${option}".` : "Save the one to read as a file of its own.";
  throw new ForescoreError(code, `${fault} ${fix}`, { file, option });
}
