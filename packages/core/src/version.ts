/** Set by the build; absent where the source is run as it is. */
declare const FORESCORE_VERSION: string | undefined;

/** The package's version and a hash of its source, since two installs from git may share a version number. */
export const VERSION: string = typeof FORESCORE_VERSION === "string" ? FORESCORE_VERSION : "source";
