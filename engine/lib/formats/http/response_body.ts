// The body of a response as a stream, with its text decoded as the media type says.
import { ByteStream, concatBytes } from "../../../values/mod.ts";

/** Servers add a charset to binary types too, where it means nothing. */
const TEXT_TYPE = /^(?:text\/|[^;]*[/+-](?:json|jsonl|ndjson|xml|ya?ml|toml|csv|nuon|javascript|sql|urlencoded)\s*;)/i;
const CHARSET = /;\s*charset\s*=\s*["']?([\w.:-]+)/i;
const BYTE_ORDER_MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16be": [0xfe, 0xff], "utf-16le": [0xff, 0xfe] };

/** `type` is the media type, and `size` the length that the server has announced. */
export function bodyStream(body: Iterable<Uint8Array>, type: string, size: number | undefined): ByteStream {
  const decoder = TEXT_TYPE.test(type) ? decoderFor(CHARSET.exec(type)?.[1]) : undefined;
  if (decoder) return ByteStream.ofText(decoded(body, decoder));
  return new ByteStream(body, type.startsWith("application/octet-stream") ? "binary" : "unknown", size);
}

/** Undefined for UTF-8, and for a name that is not known. */
function decoderFor(charset: string = "utf-8"): TextDecoder | undefined {
  try {
    const decoder = new TextDecoder(charset);
    return decoder.encoding === "utf-8" ? undefined : decoder;
  } catch {
    return undefined;
  }
}

/** A byte-order mark overrules the charset. */
function* decoded(chunks: Iterable<Uint8Array>, decoder: TextDecoder): Generator<string> {
  let start: Uint8Array | undefined = new Uint8Array();
  for (let chunk of chunks) {
    if (start) {
      start = chunk = concatBytes([start, chunk]);
      if (chunk.length < 3) continue;
      const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => mark.every((byte, at) => chunk[at] === byte));
      if (marked) decoder = new TextDecoder(marked[0]);
      start = undefined;
    }
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder.decode(start);
}
