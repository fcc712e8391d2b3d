// Other people's parsers, to check ours against.
import {
  parseXml,
  XmlComment,
  XmlElement,
  XmlError,
  type XmlNode,
  XmlProcessingInstruction,
  XmlText,
} from "@rgrove/parse-xml";
import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import { genericError, isList, readDateTime, Rec, type Value } from "../../engine/values/mod.ts";

type Tree = Map<string, Tree | Tree[] | { readonly value: Value }>;

const REFUSED = genericError("The library refuses it.");

export function keysSorted(value: Value): Value {
  if (isList(value)) return value.map(keysSorted);
  return value instanceof Rec ? Rec.from(value.map(keysSorted).entries().sort(([a], [b]) => a < b ? -1 : 1)) : value;
}

/** The document's value, or an error as a value. */
export function readTomlByLibrary(text: string): Value {
  try {
    const root: Tree = new Map();
    for (const statement of parseTOML(text, { tomlVersion: "1.1" }).body[0].body) {
      if (statement.type === "TOMLKeyValue") addPairs(root, [statement]);
      else {
        const [parent, name] = placeOf(root, statement.key);
        if (statement.kind === "array") parent.set(name, [...parent.get(name) as Tree[] ?? [], new Map()]);
        addPairs(inner(parent, name), statement.body);
      }
    }
    return recordOf(root);
  } catch (thrown) {
    if (thrown instanceof ParseError || thrown === REFUSED) return REFUSED;
    throw thrown;
  }
}

function inner(tree: Tree, name: string): Tree {
  const entry = tree.get(name) ?? tree.set(name, new Map()).get(name);
  return Array.isArray(entry) ? entry.at(-1)! : entry as Tree;
}

function placeOf(tree: Tree, key: AST.TOMLKey): [Tree, string] {
  const names = key.keys.map((part) => part.type === "TOMLBare" ? part.name : part.value);
  return [names.slice(0, -1).reduce(inner, tree), names.at(-1)!];
}

function addPairs(tree: Tree, pairs: readonly AST.TOMLKeyValue[]): Tree {
  for (const pair of pairs) {
    const [parent, name] = placeOf(tree, pair.key);
    parent.set(name, { value: valueOf(pair.value) });
  }
  return tree;
}

function recordOf(tree: Tree): Rec {
  return Rec.from([...tree].map(([key, entry]) => [
    key,
    entry instanceof Map ? recordOf(entry) : Array.isArray(entry) ? entry.map(recordOf) : entry.value,
  ]));
}

function valueOf(node: AST.TOMLContentNode): Value {
  if (node.type === "TOMLArray") return node.elements.map(valueOf);
  if (node.type === "TOMLInlineTable") return recordOf(addPairs(new Map(), node.body));
  if (node.kind === "integer") return node.bigint;
  if (node.kind === "float" && !Number.isFinite(node.value) && /\d/.test(node.number)) throw REFUSED;
  if (node.kind === "string" || node.kind === "float" || node.kind === "boolean") return node.value;
  if (node.kind === "local-time") return node.datetime.replace(/(\.\d+?)0+$/, "$1");
  const date = readDateTime(node.datetime.replace(/^.{11}\d\d:\d\d(?!:)/, "$&:00"));
  if (!date) throw REFUSED;
  return date;
}

/** As `from xml --keep-comments --keep-pi`, for a document with no type and no namespaces. */
export function readXmlByLibrary(text: string): Value {
  try {
    return xmlNodes(parseXml(text, { preserveComments: true }).root!)[0];
  } catch (thrown) {
    if (thrown instanceof XmlError) return REFUSED;
    throw thrown;
  }
}

function xmlNodes(node: XmlNode): Rec[] {
  const one = (tag: Value, content: Value, attributes: Value = null): Rec[] => [Rec.of({ tag, attributes, content })];
  if (node instanceof XmlElement) return one(node.name, node.children.flatMap(xmlNodes), Rec.of(node.attributes));
  if (node instanceof XmlComment) return one("!", node.content);
  if (node instanceof XmlProcessingInstruction) return one(`?${node.name}`, node.content || null);
  return node instanceof XmlText && node.text.trim() !== "" ? one(null, node.text.trim()) : [];
}
