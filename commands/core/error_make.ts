import { command } from "../../engine/runtime/mod.ts";
import {
  cantConvert,
  collect,
  columnNotFound,
  genericError,
  isList,
  type Label,
  NuError,
  Rec,
  shellError,
  type Span,
  type Value,
} from "../../engine/values/mod.ts";

export default command({
  name: "error make",
  summary: "Raise an error.",
  details: "The record has `msg`, and may have `code`, `help`, `url`, `inner` (a list of errors), and `label` or " +
    "`labels`, each of the form `{text, span}`. An error that is piped in, as in a `catch`, becomes the cause.",
  searchTerms: ["throw", "raise", "panic", "fail"],
  io: [["any", "any"]],
  optional: { error_struct: ["oneof<record, string>", "The message, or a record that describes the error."] },
  flags: { unspanned: ["switch", "Point at no source.", "u"] },
  examples: [
    { about: "Raise and catch an error", code: 'try { error make "sour" } catch { $in.msg }', gives: '"sour"' },
    {
      about: "Point at an argument",
      code: "def check [n] { error make {msg: bad, label: {text: here, span: (metadata $n).span}} }\n" +
        "try { check 7 } catch { $in.details.labels.0.text }",
      gives: '"here"',
    },
  ],
  run({ error_struct: described, unspanned }, input, call) {
    const span = call.spanOf("error_struct");
    const cause = collect(input);
    const causes = isCause(cause) ? [errorOf(cause, span, false)] : [];
    throw errorOf(described ?? "originates from here", span, unspanned, causes);
  },
});

function isCause(value: Value): boolean {
  return value instanceof NuError || (value instanceof Rec && typeof value.get("msg") === "string");
}

function errorOf(value: Value, span: Span, isUnspanned: boolean, causes: readonly NuError[] = []): NuError {
  if (value instanceof NuError) return value;
  const record = typeof value === "string" ? Rec.of({ msg: value }) : value;
  if (!(record instanceof Rec)) throw cantConvert(value, "an error's record", span);
  const raw = record.get("raw");
  if (raw instanceof NuError && record.get("msg") === raw.message) return raw;
  const text = (key: string): string | undefined => {
    const field = record.get(key) ?? undefined;
    if (field === undefined || typeof field === "string") return field;
    throw cantConvert(field, "string", span, `\`${key}\` must be a string.`);
  };
  const items = (key: string): readonly Value[] => {
    const field = record.get(key) ?? [];
    return isList(field) ? field : [field];
  };
  const message = text("msg");
  if (message === undefined) throw columnNotFound("msg", record.keys, span);
  const labels = [...items("label"), ...items("labels")].map((label) => labelOf(label, span));
  const code = text("code");
  return new NuError(code ?? "nu::shell::error", message, {
    isUncoded: code === undefined,
    labels: isUnspanned ? [] : labels.length > 0 ? labels : [{ text: "", span }],
    help: text("help"),
    url: text("url"),
    inner: [...items("inner").map((inner) => errorOf(inner, span, false)), ...causes],
  });
}

/** `{text, span: {start, end}}`, or the older `{text, start, end}`. */
function labelOf(label: Value, at: Span): Label {
  if (!(label instanceof Rec)) throw cantConvert(label, "a label's record", at);
  const text = label.get("text");
  const place = label.get("span") ?? label;
  const [start, end] = ["start", "end"].map((key) => place instanceof Rec ? place.get(key) : undefined);
  if (text === undefined || start === undefined || end === undefined) {
    const missing = text === undefined ? "text" : "span: {start, end}";
    throw shellError("missing_required_columns", "The label is incomplete.", {
      label: `needs \`${missing}\``,
      span: at,
    });
  }
  if (typeof text !== "string" || typeof start !== "bigint" || typeof end !== "bigint" || start < 0n || end < start) {
    throw genericError("The label is malformed.", "needs a string `text`, and a span with 0 <= start <= end", at);
  }
  return { text, span: { start: Number(start), end: Number(end) } };
}
