/**
 * The options for reading that a caller can set, each with the name that it has there. A message advises only these.
 * The command line, for one, has no `text_columns`, and calls the sheet of the observations `truth_sheet`.
 */
export interface OfferedOptions {
  readonly sheet?: string;
  readonly object?: string;
  readonly text_columns?: string;
}

/** The name under which a reader's caller offers an option, if it does. `read_table` offers all of them. */
export function offeredAs(
  { offered }: { readonly offered?: OfferedOptions },
  option: keyof OfferedOptions,
): string | undefined {
  return offered ? offered[option] : option;
}
