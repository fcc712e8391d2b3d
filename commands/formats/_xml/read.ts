import {
  parseXml,
  XmlComment,
  XmlElement,
  XmlError,
  type XmlNode,
  XmlProcessingInstruction,
  XmlText,
} from "@rgrove/parse-xml";
import { MAX_DATA_DEPTH, tooDeep } from "../../../engine/values/data_limits.ts";
import { malformed } from "../../../engine/values/malformed.ts";
import { genericError, Rec, Shape, type Value } from "../../../engine/values/mod.ts";
import { expandEntities } from "./entities.ts";

export interface XmlOptions {
  readonly keepComments: boolean;
  readonly keepPi: boolean;
  readonly allowDtd: boolean;
}

const NODE = Shape.of(["tag", "attributes", "content"]);
const PROLOGUE_PART = /\s+|<\?[^]*?\?>|<!--[^]*?-->/y;
const DOCTYPE = /<!DOCTYPE(?:[^[>"']|"[^"]*"|'[^']*')*(?:\[[^]*?\]\s*)?>/y;

export function readXml(source: string, options: XmlOptions): Value {
  const text = withEntities(source, options.allowDtd);
  try {
    return element(parseXml(text, { preserveComments: true }).root!, new Set(["xml"]), 0, options);
  } catch (thrown) {
    if (thrown instanceof RangeError) throw tooDeep("XML");
    if (!(thrown instanceof XmlError)) throw thrown;
    const problem = thrown.message.split(" (line ")[0].replace(/^./, (letter) => letter.toLowerCase());
    const isCutShort = text.slice(thrown.pos).trim() === "" || problem === "unclosed attribute";
    throw malformed("XML", problem, { text, offset: thrown.pos }, isCutShort ? "error" : "outsidespan");
  }
}

function withEntities(text: string, allowDtd: boolean): string {
  let start = PROLOGUE_PART.lastIndex = 0;
  while (PROLOGUE_PART.test(text)) start = PROLOGUE_PART.lastIndex;
  if (!text.startsWith("<!DOCTYPE", start)) return text;
  if (!allowDtd) {
    throw genericError(
      "The XML has a document type.",
      "its entities may expand",
      undefined,
      "Give `from xml` --allow-dtd to read it.",
    );
  }
  DOCTYPE.lastIndex = start;
  const end = DOCTYPE.test(text) ? DOCTYPE.lastIndex : start;
  return text.slice(0, end) + expandEntities(text.slice(start, end), text.slice(end));
}

/** `prefixes` are the namespaces declared further out. Names lose their prefixes, unless two would then be one. */
function element(node: XmlElement, prefixes: ReadonlySet<string>, depth: number, options: XmlOptions): Rec {
  if (depth >= MAX_DATA_DEPTH) throw tooDeep("XML");
  const names = Object.keys(node.attributes);
  const declared = names.filter((name) => name.startsWith("xmlns:")).map((name) => name.slice("xmlns:".length));
  if (declared.length > 0) prefixes = prefixes.union(new Set(declared));
  const attributes = new Map<string, Value>();
  for (const name of names) {
    if (name === "xmlns" || name.startsWith("xmlns:")) continue;
    const local = localName(name, prefixes);
    attributes.set(
      attributes.has(local) || Object.hasOwn(node.attributes, local) ? name : local,
      node.attributes[name],
    );
  }
  const content: Value[] = [];
  for (const child of node.children) {
    const entry = child instanceof XmlElement ? element(child, prefixes, depth + 1, options) : leaf(child, options);
    if (entry) content.push(entry);
  }
  return new Rec(NODE, [
    localName(node.name, prefixes),
    attributes.size > 0 ? Rec.from(attributes) : Rec.EMPTY,
    content.slice(),
  ]);
}

function leaf(node: XmlNode, { keepComments, keepPi }: XmlOptions): Rec | undefined {
  if (node instanceof XmlComment && keepComments) return new Rec(NODE, ["!", null, node.content]);
  if (node instanceof XmlProcessingInstruction && keepPi) {
    return new Rec(NODE, [`?${node.name}`, null, node.content || null]);
  }
  const text = node instanceof XmlText ? node.text.trim() : "";
  return text === "" ? undefined : new Rec(NODE, [null, null, text]);
}

function localName(name: string, prefixes: ReadonlySet<string>): string {
  const colon = name.indexOf(":");
  if (colon < 0 || prefixes.has(name.slice(0, colon))) return name.slice(colon + 1);
  throw malformed("XML", `the prefix of ${name} is not declared`, undefined, "outsidespan");
}
