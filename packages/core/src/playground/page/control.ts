/** The part of the form that sets one option. */
export interface Control {
  readonly label: string;
  readonly node: HTMLElement;
  /** The element that takes the focus. */
  readonly input: HTMLElement;
  /** The option's value; undefined if it is not set. It throws if what was typed cannot be understood. */
  value(): unknown;
  clear(): void;
}

/** The controls, by the names of their options. */
export type Controls = ReadonlyMap<string, Control>;
