/** Thrown for input that cannot be understood. The message names the place, the value and the fix. */
export class ForescoreError extends Error {
  override readonly name = "ForescoreError";
  /** The kind of mistake, such as `missing_column` or `duplicate_forecast`. */
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
