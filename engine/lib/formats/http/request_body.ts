// Encodes a value as the body of a request: JSON, a form, or a multipart form.
import { JsonReader, writeJson } from "../json/mod.ts";
import {
  ByteStream,
  coerceText,
  collect,
  concatBytes,
  type Data,
  describeData,
  encoded,
  encodeUtf8,
  incorrectValue,
  isList,
  type List,
  NuError,
  Rec,
  typeMismatch,
  type Value,
} from "../../../values/mod.ts";

export interface Body {
  readonly content: Uint8Array | Iterable<Uint8Array>;
  readonly type: string | undefined;
}

/** Encodes data as its media type asks. A byte stream is sent as it is. */
export function requestBody(data: Data, type: string | undefined): Body {
  if (data instanceof ByteStream) return { content: data, type };
  const value = collect(data);
  if (/\bapplication\/([\w.-]+\+)?json\b/i.test(type ?? "")) return jsonBody(value, type!);
  if (type === "application/x-www-form-urlencoded") return { content: encodeUtf8(formText(value)), type };
  if (type === "multipart/form-data") return multipartBody(value);
  if (value instanceof Uint8Array || typeof value === "string") return { content: encoded(value), type };
  throw typeMismatch(
    `${describeData(value)} needs a --content-type that says how to encode it, such as application/json`,
  );
}

/** `[a 1 b 2]` as `[[a 1] [b 2]]`; undefined if one is left over. */
export function pairsOf(list: List): [string, string][] | undefined {
  if (list.length % 2 !== 0) return undefined;
  return list.flatMap((name, index) => index % 2 === 0 ? [[coerceText(name), coerceText(list[index + 1])]] : []);
}

function jsonBody(value: Value, type: string): Body {
  if (value instanceof Uint8Array) throw typeMismatch("binary data is not JSON");
  const content = writeJson(typeof value === "string" ? parsedIfJson(value) : value, { indent: "  " }).take();
  return { content, type: type === "application/json" ? `${type}; charset=utf-8` : type };
}

function parsedIfJson(text: string): Value {
  try {
    return text === "" ? text : new JsonReader(text).document();
  } catch (thrown) {
    if (thrown instanceof NuError) return text;
    throw thrown;
  }
}

function formText(value: Value): string {
  if (!(value instanceof Rec) && !isList(value)) {
    throw typeMismatch(`a form is a record or a list, not ${describeData(value)}`);
  }
  const fields = pairsOf(value instanceof Rec ? value.entries().flat() : value);
  if (!fields) throw incorrectValue("a form's list needs a value after each name");
  return new URLSearchParams(fields).toString();
}

/** A binary field is sent as a file. */
function multipartBody(value: Value): Body {
  if (!(value instanceof Rec)) throw typeMismatch(`a multipart form is a record, not ${describeData(value)}`);
  const boundary = crypto.randomUUID();
  const parts = value.entries().flatMap(([key, field]) => {
    const name = key.replace(/["\r\n]/g, encodeURIComponent);
    const disposition = `Content-Disposition: form-data; name="${name}"`;
    const isFile = field instanceof Uint8Array;
    const headers = isFile
      ? [
        "Content-Type: application/octet-stream",
        "Content-Transfer-Encoding: binary",
        `${disposition}; filename="${name}"`,
        `Content-Length: ${field.length}`,
      ]
      : [disposition];
    return [`--${boundary}\r\n${headers.join("\r\n")}\r\n\r\n`, isFile ? field : coerceText(field), "\r\n"];
  });
  const pieces = [...parts, `--${boundary}--\r\n`].map(encoded);
  return { content: concatBytes(pieces), type: `multipart/form-data; boundary=${boundary}` };
}
