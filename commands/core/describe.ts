import { pollInterrupt } from "../../engine/base/mod.ts";
import { command } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  CellPath,
  Closure,
  CustomValue,
  type Data,
  describeData,
  isList,
  kindOf,
  ListStream,
  type Metadata,
  quote,
  Rec,
  type Value,
  type ValueKind,
} from "../../engine/values/mod.ts";

/** `--detailed` has a column for how Nushell stores each type. Scripts compare these records whole. */
const NUSHELL_TYPES: Readonly<Record<ValueKind | "stream" | "bytestream", string>> = {
  nothing: "",
  bool: "bool",
  int: "i64",
  float: "f64",
  duration: "i64",
  string: "&alloc::string::String",
  glob: "&alloc::string::String",
  binary: "&nu_utils::shared_cow::SharedCow<alloc::vec::Vec<u8>>",
  list: "&mut alloc::vec::Vec<nu_protocol::value::Value>",
  record: "&nu_utils::shared_cow::SharedCow<nu_protocol::value::record::Record>",
  filesize: "nu_protocol::value::filesize::Filesize",
  datetime: "chrono::datetime::DateTime<chrono::offset::fixed::FixedOffset>",
  range: "&alloc::boxed::Box<nu_protocol::value::range::Range>",
  "cell-path": "&nu_protocol::ast::cell_path::CellPath",
  closure: "&alloc::boxed::Box<nu_protocol::engine::closure::Closure>",
  error: "&alloc::boxed::Box<nu_protocol::errors::shell_error::ShellError>",
  custom: "&alloc::boxed::Box<dyn nu_protocol::value::custom_value::CustomValue>",
  stream: "nu_protocol::pipeline::list_stream::ListStream",
  bytestream: "nu_protocol::pipeline::byte_stream::ByteStream",
};

export default command({
  name: "describe",
  summary: "Give the type of the input.",
  searchTerms: ["type", "typeof", "structure"],
  io: [["any", "any"]],
  flags: {
    "no-collect": ["switch", "Leave a stream unread.", "n"],
    detailed: ["switch", "Give a record, which describes each part too.", "d"],
  },
  isConst: true,
  isPure: false,
  examples: [
    { about: "Describe a table", code: "[[n]; [1]] | describe", gives: '"table<n: int>"' },
    { about: "Get the kind alone", code: "{a: 1} | describe --detailed | get type", gives: '"record"' },
    {
      about: "Name a record's fields and their types",
      code: "{host: db, port: 80} | describe",
      gives: '"record<host: string, port: int>"',
    },
    { about: "Leave an endless stream unread", code: "1.. | each { $in } | describe --no-collect", gives: '"stream"' },
  ],
  optimiser: (quick) => ({
    shortcuts: [{
      run: (input: Value) => typeof input !== "object" || input === null ? kindOf(input) : undefined,
      forInts: quick.onInt(() => "int", "plain"),
    }],
  }),
  run({ noCollect, detailed }, input, call) {
    if (input instanceof ByteStream && input.isElsewhere) input = null;
    if (detailed) return detailsOfData(input, noCollect, call.metadata);
    if (input instanceof ListStream) return noCollect ? "stream" : `${describeData(input.collect())} (stream)`;
    return input instanceof ByteStream ? byteStreamType(input) : describeData(input);
  },
});

function byteStreamType(stream: ByteStream): string {
  // A program is left to finish as it would have.
  if (stream.isProgram) { for (const _ of stream); }
  return stream.type === "unknown" ? "byte stream" : `${stream.type} (stream)`;
}

function detailsOfData(data: Data, leavesUnread: boolean, metadata: Metadata | undefined): Rec {
  pollInterrupt();
  if (!(data instanceof ListStream || data instanceof ByteStream)) return detailsOf(data);
  const source = metadata?.get("source");
  const facts = metadata
    ? Rec.of({ data_source: typeof source === "string" ? `FilePath(${quote(source)})` : "None" })
    : null;
  if (data instanceof ByteStream) {
    const origin = data.isProgram ? "external" : source === undefined ? "unknown" : "file";
    const head = { type: "bytestream", detailed_type: byteStreamType(data), rust_type: NUSHELL_TYPES.bytestream };
    return Rec.of({ ...head, origin, metadata: facts });
  }
  const subtype = leavesUnread ? "any" : detailsOf(data.collect());
  const head = { type: "stream", detailed_type: "list stream", rust_type: NUSHELL_TYPES.stream };
  return Rec.of({ ...head, origin: "nushell", subtype, metadata: facts });
}

function detailsOf(value: Value): Rec {
  const type = kindOf(value);
  const head = { type, detailed_type: describeData(value) };
  const rust_type = NUSHELL_TYPES[type];
  if (value instanceof Rec) return Rec.of({ ...head, columns: value.map(detailsOf), rust_type });
  if (isList(value)) return Rec.of({ ...head, length: BigInt(value.length), rust_type, value: value.map(detailsOf) });
  if (value instanceof CustomValue) {
    return Rec.of({ ...head, subtype: value.typeName, rust_type, value: value.toBase() });
  }
  if (value instanceof Closure) {
    return Rec.of({ ...head, rust_type, value, signature: Rec.of({ name: "", category: "default" }) });
  }
  const parts = value instanceof Uint8Array ? value : value instanceof CellPath ? value.members : undefined;
  return Rec.of({ ...head, ...parts && { length: BigInt(parts.length) }, rust_type, value });
}
