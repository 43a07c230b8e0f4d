import type { RouteOptions } from "../run/options.js";
import type { Flags } from "./flags.js";
import type { Terminal } from "./terminal.js";

/** The flags of a call, and where its warnings go. */
export type CallOptions = Flags & Pick<RouteOptions, "warn">;

/** Runs a command on its arguments, and gives the exit status. */
export type Action = (inputs: string[], flags: CallOptions, terminal: Terminal) => Promise<number>;
