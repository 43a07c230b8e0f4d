/** A place in the input. `line` is a line of a text file; `row` counts a table's rows from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly row?: number;
}

/** The start of a message, as in `forecasts.csv, line 214: `, or nothing if the place is not known. */
export function showPlace({ file, line, row }: Place): string {
  const text = [file, line !== undefined && `line ${line}`, row !== undefined && `row ${row}`].filter(Boolean);
  return text.length > 0 ? `${text.join(", ")}: ` : "";
}

/** What an error knows besides its message, so that no program has to read the message. */
export interface ErrorDetails extends ErrorOptions, Place {
  /** The option whose value is at fault. */
  readonly option?: string;
}

/** Thrown for input that cannot be understood. The message names the place, the value and the fix. */
export class ForescoreError extends Error {
  override readonly name = "ForescoreError";
  /** The kind of mistake, such as `missing_column` or `duplicate_forecast`. */
  readonly code: string;
  /** The message without its place. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly row: number | undefined;
  readonly option: string | undefined;

  /** The message is the place in `details`, if there is one, and then `reason`. */
  constructor(code: string, reason: string, details: ErrorDetails = {}) {
    super(showPlace(details) + reason, details);
    this.code = code;
    this.reason = reason;
    this.file = details.file;
    this.line = details.line;
    this.row = details.row;
    this.option = details.option;
  }
}

/** An option that has no use in this call. The command line takes it for wrong usage. */
export class UselessOption extends ForescoreError {
  constructor(option: string, what: string) {
    super("invalid_option", `The option "${option}" does not apply to ${what}. Leave it out.`, { option });
  }
}
