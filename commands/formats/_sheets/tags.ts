// A workbook's XML as a flat run of tags. A tree of a large sheet would need many times the memory of its cells.
import { checkInterrupt } from "../../../engine/values/mod.ts";

const TAG = /<(?:!--[^]*?--|(\/?)(?:[\w-]+:)?([\w-]+)([^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*))>([^<]*)/g;
const CDATA = /<!\[CDATA\[([^]*?)\]\]>/g;
const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const attributePatterns = new Map<string, RegExp>();

export class Tag {
  constructor(
    /** Without its prefix; an end tag's starts with `/`. */
    readonly name: string,
    private readonly attributes: string,
    private readonly following: string,
  ) {}

  /** By its name without a prefix. */
  attribute(name: string): string | undefined {
    let pattern = attributePatterns.get(name);
    if (!pattern) attributePatterns.set(name, pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`));
    const match = pattern.exec(this.attributes);
    return match ? unescape(match[1] ?? match[2]) : undefined;
  }

  /** The text between this tag and the next. */
  get text(): string {
    return unescape(this.following);
  }
}

/** An empty element comes as a start tag and an end tag. */
export function* tagsOf(xml: string): Generator<Tag> {
  const escaped = xml.replace(CDATA, (_, text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
  for (const [, slash, name, attributes, following] of escaped.matchAll(TAG)) {
    if (name === undefined) continue;
    checkInterrupt();
    const isEmpty = attributes.endsWith("/");
    yield new Tag(slash + name, attributes, isEmpty ? "" : following);
    if (isEmpty) yield new Tag(`/${name}`, "", following);
  }
}

function unescape(text: string): string {
  if (!text.includes("&") && !text.includes("\r")) return text;
  return text.replaceAll("\r\n", "\n").replace(
    /&(?:#(x[\da-f]{1,6}|\d{1,7})|(lt|gt|amp|quot|apos));/gi,
    (entity, code, name) => {
      const point = Number(`0${code}`);
      return point <= 0x10ffff ? String.fromCodePoint(point).toWellFormed() : ENTITIES[name] ?? entity;
    },
  );
}
