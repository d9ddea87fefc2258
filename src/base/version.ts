import { createRequire } from "node:module";

/** The build replaces this with a hash of the source. */
declare const BUILD_HASH: string | undefined;

export const version = (): string => createRequire(import.meta.url)("#package").version;

/** Differs between any two builds that could give different verdicts. */
export const buildId = (): string => `${version()}+${typeof BUILD_HASH === "string" ? BUILD_HASH : "source"}`;
