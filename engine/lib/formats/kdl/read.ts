import { type Document, InvalidKdlError, type Node, parse, type Value as KdlValue } from "@bgotink/kdl";
import { parse as parseVersion1 } from "@bgotink/kdl/v1-compat";
import { malformed, MAX_DATA_DEPTH, pollInterrupt, tooDeep } from "../../../base/mod.ts";
import {
  cantConvert,
  Duration,
  Filesize,
  fitsInt,
  Glob,
  NuError,
  readDateTime,
  Rec,
  recordOf,
  unsupportedInput,
  type Value,
} from "../../../values/mod.ts";
import { readCellPath, readRange } from "../nuon/words.ts";
import { readBase64 } from "../yaml/scalars.ts";

type Typed = (value: Value) => Value | undefined;

const fromText = (read: (text: string) => Value | undefined): Typed => (value) =>
  typeof value === "string" ? read(value) : undefined;
const fromInt = (Kind: typeof Filesize | typeof Duration): Typed => (value) =>
  typeof value === "bigint" && fitsInt(value) ? new Kind(value) : undefined;

/** The annotations that stand for Nu's types. */
const TYPES: ReadonlyMap<string, Typed> = new Map([
  ["filesize", fromInt(Filesize)],
  ["duration", fromInt(Duration)],
  ["timestamp", fromText(readDateTime)],
  ["datetime", fromText(readDateTime)],
  ["range", fromText(readRange)],
  ["cell-path", fromText(readCellPath)],
  ["binary", fromText(readBase64)],
  ["glob", fromText((pattern) => new Glob(pattern))],
]);

const PIECE_LENGTH = 1 << 16;
/** The end of a line with no backslash, which might join it to the next, before a line that is not indented. */
const BEFORE_NODE = /\n[^\\\n]*\n(?=[\w"])/g;

/**
 * Nothing can stop the library once it has begun, so a long text is given to it in pieces, with a look for Ctrl-C
 * between them. A piece ends where a node of the top level seems to begin. If that place is in fact inside a string,
 * a comment or braces, the piece does not parse, and one of twice the length is tried.
 */
export function parseKdl(text: string, spec: 1n | 2n): Document {
  const nodes: Node[] = [];
  for (let start = 0, length = PIECE_LENGTH;;) {
    pollInterrupt();
    BEFORE_NODE.lastIndex = start + length;
    const end = BEFORE_NODE.test(text) ? BEFORE_NODE.lastIndex : text.length;
    try {
      const document = parsePiece(text, start, end, spec);
      for (const node of document.nodes) nodes.push(node);
      if (end === text.length) return Object.assign(document, { nodes });
      [start, length] = [end, PIECE_LENGTH];
    } catch (thrown) {
      if (end === text.length || !(thrown instanceof NuError)) throw thrown;
      length = 2 * (end - start);
    }
  }
}

function parsePiece(text: string, start: number, end: number, spec: 1n | 2n): Document {
  try {
    return (spec === 1n ? parseVersion1 : parse)(text.slice(start, end));
  } catch (thrown) {
    // The library's tokenizer runs off the end of a text that stops inside an escape or after a slash.
    const ranOff = thrown instanceof TypeError || (thrown instanceof RangeError && thrown.message.includes("NaN"));
    if (ranOff) throw malformed(`KDL ${spec}`, "it ends too soon", { text, offset: text.length });
    if (!(thrown instanceof InvalidKdlError)) throw thrown;
    const [first = thrown] = thrown.flat();
    if (/call stack/.test(first.message)) throw tooDeep("KDL");
    const problem = first.message.replace(/ at \d+:\d+$/, "").replace(/^./, (letter) => letter.toLowerCase());
    throw malformed(`KDL ${spec}`, problem, { text, offset: first.start ? start + first.start.offset : text.length });
  }
}

export class KdlReader {
  constructor(private readonly ignoreTypes: boolean) {}

  /** A row for each node. */
  nodes(document: Document | null, depth: number = 0): Value[] {
    if (depth > MAX_DATA_DEPTH) throw tooDeep("KDL");
    return (document?.nodes ?? []).map((node) => {
      pollInterrupt();
      const args: Value[] = [];
      const props = new Map<string, Value>();
      for (const { name, value } of node.entries) {
        const literal = this.#literal(value, (plain, type) => Rec.of({ value: plain, type }));
        if (name) props.set(freeName(name.name, props), literal);
        else args.push(literal);
      }
      const row = Rec.of({
        name: node.name.name,
        args,
        props: Rec.from(props),
        children: this.nodes(node.children, depth + 1),
      });
      return node.tag && !this.ignoreTypes ? row.with("type", node.tag.name) : row;
    });
  }

  /** The value that a document of JSON-in-KDL stands for. */
  value({ nodes }: Document): Value {
    if (nodes.length !== 1) throw notJik("the document must have exactly one node");
    return this.#nodeValue(nodes[0], 0);
  }

  #nodeValue(node: Node, depth: number): Value {
    if (depth >= MAX_DATA_DEPTH) throw tooDeep("KDL");
    const tag = node.tag?.name;
    const kind = tag === "array" || tag === "object" ? tag : undefined;
    if (tag !== undefined && !kind && !this.ignoreTypes) throw unknownType(tag);
    const children = node.children?.nodes ?? [];
    const values = node.entries.map(({ value }) =>
      this.#literal(value, (_, type) => {
        throw unknownType(type);
      })
    ).concat(children.map((child) => this.#nodeValue(child, depth + 1)));
    if (!kind && values.length === 0) throw notJik(`mark the empty node ${node.name.name} as (array) or (object)`);
    const isListLike = node.entries.every(({ name }) => !name) && children.every(({ name }) => name.name === "-");
    if (isListLike && kind !== "object") {
      return !kind && values.length === 1 && children.length === 0 ? values[0] : values;
    }
    if (kind === "array" || node.entries.some(({ name }) => !name)) {
      throw notJik(`the node ${node.name.name} mixes items and fields`);
    }
    return recordOf([...node.entries, ...children].map(({ name }) => name!.name), values, (key) => {
      throw notJik(`the key ${key} comes twice`);
    });
  }

  #literal(literal: KdlValue, ofUnknownType: (plain: Value, type: string) => Value): Value {
    const plain = typeof literal.value === "number"
      ? exactNumber(literal.value, literal.representation!)
      : literal.value;
    const type = this.ignoreTypes ? undefined : literal.tag?.name;
    if (type === undefined) return plain;
    const typed = TYPES.has(type) ? TYPES.get(type)!(plain) : ofUnknownType(plain, type);
    if (typed === undefined) throw cantConvert(plain, type);
    return typed;
  }
}

function exactNumber(value: number, written: string): bigint | number {
  const [, sign, digits] = /^([+-]?)(\d+|0[xob][\da-f]+)$/i.exec(written.replaceAll("_", "")) ?? [];
  return digits === undefined ? value : sign === "-" ? -BigInt(digits) : BigInt(digits);
}

/** A property that comes again is `name@2`, then `name@3`. */
function freeName(name: string, taken: ReadonlyMap<string, Value>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}@${count}`;
  return free;
}

function notJik(problem: string): NuError {
  return malformed("JSON-in-KDL", problem, undefined, "cant_convert");
}

function unknownType(type: string): NuError {
  return unsupportedInput(`the type (${type}) is unknown; see --ignore-types and --format nodes`);
}
