// Values and metadata, to and from their tagged form.
import { tooDeep } from "../../base/mod.ts";
import {
  Closure,
  type CustomValue,
  Duration,
  Filesize,
  fitsInt,
  Glob,
  isList,
  type Metadata,
  overflow,
  Rec,
  Shape,
  type Span,
  type Value,
} from "../../values/mod.ts";
import { asDate, dateWire } from "./dates.ts";
import type { Encoding } from "./encodings.ts";
import { asError, errorWire } from "./errors.ts";
import { MAX_VALUE_DEPTH, ValuePacker } from "./packed_values.ts";
import { asCellPath, asRange, OWN_RELEASE, type Release } from "./releases.ts";
import {
  asBool,
  asBytes,
  asId,
  asInt,
  asList,
  asNumber,
  asPair,
  asRecord,
  asText,
  bytesWire,
  DECODED,
  field,
  optionalField,
  repeated,
  spanWire,
  tagged,
  undecodable,
  variantOf,
  type Wire,
} from "./wire.ts";

/** What the two ends do differently. */
export interface CustomCoder {
  write(value: CustomValue): Wire;
  read(wire: Wire): Value;
}

const VAL = Shape.of(["val", "span"]);
const [STRING, INT, FLOAT, RECORD] = ["String", "Int", "Float", "Record"].map((kind) => Shape.of([kind]));
const VALS = Shape.of(["vals", "span"]);

export class ValueCoder {
  /** A closure goes back as it came, with the numbers that its engine gave its captures. */
  readonly #closures = new WeakMap<Closure, Wire>();

  constructor(
    private readonly customs: CustomCoder,
    readonly encoding?: Encoding,
    readonly release: Release = OWN_RELEASE,
  ) {}

  /** Our values have no spans, so every part gets the one given. */
  write(value: Value, span: Span): Wire {
    return this.#write(value, spanWire(span), 0);
  }

  /** Like `write`, with a span that is ready to send. */
  writeAt(value: Value, span: Rec): Wire {
    return this.#write(value, span, 0);
  }

  /** A faster `write`, for many values. */
  writer(span: Span): (value: Value) => Wire {
    const shared = repeated(spanWire(span));
    const tag = (value: Value): Wire => this.#write(value, shared, 0);
    if (this.encoding !== "msgpack") return tag;
    const packer = new ValuePacker(shared, tag);
    return (value) => packer.pack(value);
  }

  #write(value: Value, span: Rec, depth: number): Wire {
    switch (typeof value) {
      case "string":
        return plain(STRING, value, span);
      case "bigint":
        if (!fitsInt(value)) throw overflow(`a plugin cannot take ${value}`);
        return plain(INT, value, span);
      case "number":
        return plain(FLOAT, value, span);
      case "boolean":
        return plain("Bool", value, span);
    }
    if (value === null) return tagged("Nothing", tagged("span", span));
    if (depth > MAX_VALUE_DEPTH) throw tooDeep("value");
    if (isList(value)) return tagged("List", new Rec(VALS, [this.#writeAll(value, span, depth), span]));
    if (value instanceof Uint8Array) return plain("Binary", bytesWire(value), span);
    switch (value.kind) {
      case "record":
        return plain(RECORD, new Rec(value.shape, this.#writeAll(value.values, span, depth)), span);
      case "filesize":
        return plain("Filesize", value.bytes, span);
      case "duration":
        return plain("Duration", value.ns, span);
      case "datetime":
        return plain("Date", dateWire(value), span);
      case "range":
        return plain("Range", this.release.rangeWire(value), span);
      case "cell-path":
        return plain("CellPath", this.release.cellPathWire(value, span), span);
      case "glob":
        return tagged("Glob", Rec.of({ val: value.pattern, no_expand: value.literal, span }));
      case "closure":
        return plain("Closure", this.#closures.get(value) ?? this.#closure(value, span, depth + 1), span);
      case "error":
        return tagged("Error", Rec.of({ error: errorWire(value), span }));
      case "custom":
        return plain("Custom", this.customs.write(value), span);
    }
  }

  #writeAll(values: readonly Value[], span: Rec, depth: number): Wire[] {
    return values.map((value) => this.#write(value, span, depth + 1));
  }

  #closure({ block, captures }: Closure, span: Rec, depth: number): Wire {
    const numbered = this.#writeAll(captures, span, depth).map((capture, index) => [BigInt(index), capture]);
    return Rec.of({ block_id: BigInt(block), captures: numbered });
  }

  readonly read = (wire: Wire): Value => {
    if (!(wire instanceof Rec) || wire.size !== 1) throw undecodable("expected a value, as a map with one key");
    const kind = wire.keys[0];
    if (kind === DECODED) return wire.values[0];
    const body = asRecord(wire.values[0]);
    const isPlain = body.shape === VAL;
    if (!isPlain) field(body, "span");
    if (kind === "Nothing") return null;
    if (kind === "List") return asList(field(body, "vals")).map(this.read);
    if (kind === "Error") return asError(field(body, "error"));
    const val = isPlain ? body.values[0] : field(body, "val");
    switch (kind) {
      case "String":
        return asText(val);
      case "Int":
        return asInt(val);
      case "Record":
        return new Rec(asRecord(val).shape, (val as Rec).values.map(this.read));
      case "Float":
        return asNumber(val);
      case "Bool":
        return asBool(val);
      case "Filesize":
        return new Filesize(asInt(val));
      case "Duration":
        return new Duration(asInt(val));
      case "Date":
        return asDate(val);
      case "Binary":
        return asBytes(val);
      case "Glob":
        return new Glob(asText(val), asBool(field(body, "no_expand")));
      case "Range":
        return asRange(val);
      case "CellPath":
        return asCellPath(val);
      case "Closure":
        return this.readClosure(val);
      case "Custom":
        return this.customs.read(val);
    }
    throw undecodable(`there is no kind of value called ${kind}`);
  };

  readClosure(wire: Wire): Closure {
    const captures = asList(field(wire, "captures")).map((capture) => this.read(asPair(capture)[1]));
    const closure = new Closure(asId(field(wire, "block_id")), captures);
    this.#closures.set(closure, wire);
    return closure;
  }

  writeMetadata(metadata: Metadata | undefined, span: Span): Wire {
    if (!metadata) return null;
    const source = metadata.get("source");
    const custom = metadata.without("source").without("path_columns").without("content_type");
    return Rec.of({
      data_source: typeof source === "string" ? tagged("FilePath", source) : "None",
      path_columns: metadata.get("path_columns") ?? [],
      content_type: metadata.get("content_type") ?? null,
      custom: custom.map((value) => this.write(value, span)),
    });
  }

  readMetadata(wire: Wire): Metadata | undefined {
    if (wire === null) return undefined;
    const [kind, source] = variantOf(field(wire, "data_source"));
    const columns = optionalField(wire, "path_columns", asList)?.map(asText) ?? [];
    const type = optionalField(wire, "content_type", asText);
    const entries: [string, Value][] = [];
    if (kind === "FilePath") entries.push(["source", asText(source)]);
    if (columns.length > 0) entries.push(["path_columns", columns]);
    if (type !== undefined) entries.push(["content_type", type]);
    const all = entries.concat(optionalField(wire, "custom", asRecord)?.map(this.read).entries() ?? []);
    return all.length > 0 ? Rec.from(all) : undefined;
  }
}

function plain(kind: string | Shape, val: Wire, span: Rec): Wire {
  return new Rec(typeof kind === "string" ? Shape.of([kind]) : kind, [new Rec(VAL, [val, span])]);
}
