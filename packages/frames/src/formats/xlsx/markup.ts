// What read-excel-file does not report or gets wrong, taken from a workbook's XML.

/** Cells that are shown as one. Rows and columns count from 0, and the last of each is included. */
export interface MergedRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** What a workbook says of a sheet besides its cells. */
export interface SheetEntry {
  readonly hidden: boolean;
  /** The name of its part of the zip archive. */
  readonly part: string;
}

const tags = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}\\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*>`, "g")) ?? [];

const attributePattern = (name: string): RegExp => new RegExp(`\\s(?:\\w+:)?${name}\\s*=\\s*(["'])(.*?)\\1`);
const attribute = (tag: string, name: string): string => attributePattern(name).exec(tag)?.[2] ?? "";

/** A column's number from its letters: A is 1 and AA is 27. */
export function columnNumber(letters: string): number {
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return column;
}

export function mergedRanges(sheet: string): MergedRange[] {
  return tags(sheet, "mergeCell").flatMap((tag) => {
    const corners = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(attribute(tag, "ref").replaceAll("$", ""));
    if (!corners) return [];
    const [, left, top, right, bottom] = corners;
    return { top: +top - 1, left: columnNumber(left) - 1, bottom: +bottom - 1, right: columnNumber(right) - 1 };
  });
}

/** A workbook's sheets by name, from workbook.xml and its relationships. */
export function sheetEntries(workbook: string, relationships: string): Map<string, SheetEntry> {
  const targets = new Map(
    tags(relationships, "Relationship").map((tag) => [attribute(tag, "Id"), attribute(tag, "Target")]),
  );
  return new Map(
    tags(workbook, "sheet").map((tag) => {
      const target = targets.get(attribute(tag, "id")) ?? "";
      const part = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      return [unescaped(attribute(tag, "name")), { hidden: /hidden/i.test(attribute(tag, "state")), part }];
    }),
  );
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", apos: "'", gt: ">", lt: "<", quot: '"' };

function unescaped(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (whole, numeric, name) =>
    numeric ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? whole),
  );
}

/** Whether a number format shows a day, a month or a year, once its literal text, colours and locale are taken out. */
function showsDate(format: string): boolean {
  const [codes] = format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, "").split(";");
  return /[dy]|mmm/i.test(codes) && !/[0#?]/.test(codes.replace(/s[.,]0+/gi, ""));
}

/** Gives every format of dates one spelling. The library takes some, such as `yyyymmdd`, for formats of numbers. */
export function withPlainDateFormats(styles: string): string {
  let plain = styles;
  for (const tag of tags(styles, "numFmt")) {
    if (!showsDate(unescaped(attribute(tag, "formatCode")))) continue;
    plain = plain.replace(tag, () => tag.replace(attributePattern("formatCode"), ' formatCode="yyyy-mm-dd"'));
  }
  return plain;
}

/** Marks as UTC the times that are stored as ISO text. The library would read them in the computer's own zone. */
export function withTimesInUtc(sheet: string): string {
  if (!/\st=["']d["']/.test(sheet)) return sheet;
  return sheet.replace(/(<(?:\w+:)?v>\d{4}-\d\d-\d\dT[\d:.]+)</g, "$1Z<");
}
