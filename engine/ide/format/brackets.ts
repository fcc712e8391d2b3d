// The one way in which entries are set between brackets: on one line, or indented with a line each.
import { type Doc, group, HARD, indented, type Part } from "./document.ts";
import { atEnd, atStart, between, type Gap, hasComment } from "./items.ts";

export interface Entry {
  readonly before: Gap;
  readonly doc: Doc;
  /** What parts it from the entry before, if not the usual separator. */
  readonly separator?: Doc;
}

export interface Brackets {
  readonly open: string;
  readonly close: string;
  readonly separator: Doc;
  /** What stands between a bracket and the entries. */
  readonly margin: Part;
}

/** A list, a record or a closure of this width or less is never broken for lack of room. */
export const SMALL_GROUP = 24;

export function joinEntries(entries: readonly Entry[], separator: Doc, first: Doc): Doc[] {
  const parts: Doc[] = [];
  for (const entry of entries) {
    parts.push(parts.length === 0 ? atStart(entry.before, first) : between(entry.before, entry.separator ?? separator));
    parts.push(entry.doc);
  }
  return parts;
}

/** The entries with their brackets. It breaks with the group that it is put in. */
export function bracketed(
  { open, close, separator, margin }: Brackets,
  entries: readonly Entry[],
  end: Gap,
): Doc {
  if (entries.length === 0 && !hasComment(end)) return open + close;
  const parts = joinEntries(entries, separator, margin);
  parts.push(atEnd(end, entries.length === 0));
  return [open, indented(parts), hasComment(end) ? HARD : margin, close];
}

/** What the writer spread over several lines stays so. */
export function bracketedGroup(brackets: Brackets, entries: readonly Entry[], end: Gap, hasNewline: boolean): Doc {
  const doc = bracketed(brackets, entries, end);
  return typeof doc === "string" ? doc : group(doc, hasNewline, SMALL_GROUP);
}
