export const NUTSHELL_VERSION = "0.1.0";

/** The version of the language, which scripts test. */
export const NU_VERSION = "0.115.1";

/** What a built package knows of its making. */
export interface BuildFacts {
  /** When it was built, as `2031-07-09 04:05:06 +00:00`. */
  readonly time: string;
  /** Empty where it was not built from a git checkout. */
  readonly commit: string;
}

/** The build puts its facts in place of this name, as JSON. For an object, esbuild would add a call to every module. */
declare const NUTS_BUILD: string | undefined;

/** Undefined where Nutshell runs from its source. */
export function buildFacts(): BuildFacts | undefined {
  return typeof NUTS_BUILD === "undefined" ? undefined : JSON.parse(NUTS_BUILD);
}

export function buildTimeText(time: Date): string {
  return `${time.toISOString().slice(0, 19).replace("T", " ")} +00:00`;
}
