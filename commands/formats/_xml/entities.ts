// The entities that a document declares for itself. External ones are never fetched.
import { MAX_EXPANSION, tooLarge } from "../../../engine/values/data_limits.ts";
import { malformed } from "../../../engine/values/malformed.ts";

const MAX_ENTITY_DEPTH = 16;
const DECLARATION = /<!--[^]*?-->|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')\s*>/g;
const REFERENCE = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|&([^\s&;#]{1,256});/g;

/** The body with each entity that the document type declares written out. */
export function expandEntities(doctype: string, body: string): string {
  const declared = new Map<string, string>();
  for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
    const text = double ?? single;
    // Plain text may land in an attribute's value, where a quote would end it.
    if (name && !declared.has(name)) declared.set(name, text.includes("<") ? text : text.replace(/["']/g, numbered));
  }
  const expanded = new Map<string, string>();
  let added = 0;
  const expand = (text: string, depth: number): string =>
    text.replace(REFERENCE, (reference, name?: string) => {
      if (name === undefined || !declared.has(name)) return reference;
      if (depth >= MAX_ENTITY_DEPTH) {
        throw malformed("XML", `the entity ${name} leads back to itself`, undefined, "outsidespan");
      }
      const replacement = expanded.get(name) ?? expand(declared.get(name)!, depth + 1);
      expanded.set(name, replacement);
      if ((added += replacement.length) > MAX_EXPANSION) {
        throw tooLarge("XML", `${MAX_EXPANSION} characters from entities`);
      }
      return replacement;
    });
  return expand(body, 0);
}

function numbered(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
