const UNSAFE_BARE = /[[\]:`{}#'";()|$,.!?=\p{Nd}\p{White_Space}]|^(?:true|false|null|&&|)$/u;
const SPECIAL_FLOAT = /^[+-]?(?:inf|infinity|nan)$/i;

/** Whether a string, written bare, might read back as something else. */
export function needsQuotes(text: string): boolean {
  return UNSAFE_BARE.test(text) || SPECIAL_FLOAT.test(text);
}

/** The string as a double-quoted Nu literal. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}
