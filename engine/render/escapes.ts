// Escape sequences and control characters in text.

/** A control sequence, a string such as a link, or a short escape. One that is cut off runs to the end. */
export const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]?|[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~]?)/g;

export function stripEscapes(text: string): string {
  return text.includes("\x1b") ? text.replace(ESCAPE_SEQUENCE, "") : text;
}

/** The text without escape sequences, and with no control characters but line feeds. */
export function plainText(text: string): string {
  return stripEscapes(text).replace(/[\x00-\x09\x0b-\x1f\x80-\x9f]/g, "");
}

/** Spells out each control character, as `\u{1b}`, so that a name cannot act on the terminal. */
export function showControls(text: string): string {
  return text.replace(/[\x00-\x1f\x7f-\x9f]/g, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
}

/** Text that a terminal shows as a link. */
export function link(target: string, text: string): string {
  return `\x1b]8;;${target}\x1b\\${text}\x1b]8;;\x1b\\`;
}

/** The text with its colours and links, but nothing else that a terminal would act on. Its width stays the same. */
export function harmlessText(text: string): string {
  const unsafe = /\x1b(?!\[[\d;]*m|\]8;[^\x00-\x1f\x7f-\x9f]*\x1b\\|\\)|[\x00-\x09\x0b-\x1a\x1c-\x1f\x7f-\x9f]/;
  if (!unsafe.test(text)) return text;
  return text.replace(new RegExp(`${ESCAPE_SEQUENCE.source}|[\\x00-\\x09\\x0b-\\x1f\\x7f-\\x9f]`, "g"), (found) => {
    if (!unsafe.test(found)) return found;
    return found.startsWith("\x1b") ? "" : "\ufffd";
  });
}
