import { isAscii } from "../base/mod.ts";

const UNSAFE_BARE = /[[\]:`{}#'";()|$,.!?=\d\t-\r ]|^(?:true|false|null|&&|)$/;
const SPECIAL_FLOAT = /^[+-]?(?:inf|infinity|nan)$/i;

/** Whether a string, written bare, might read back as something else. */
export function needsQuotes(text: string): boolean {
  // V8 takes half a millisecond to make a pattern with Unicode's properties, so ASCII text does without.
  return UNSAFE_BARE.test(text) || SPECIAL_FLOAT.test(text) ||
    (!isAscii(text) && /[\p{Nd}\p{White_Space}]/u.test(text));
}

/** The string as a double-quoted Nu literal. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}
