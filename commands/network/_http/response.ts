// Turns a response into what an `http` command gives.
import { type Header, headerIn, type HttpResponse } from "../../../engine/host/http/mod.ts";
import { extensionOf } from "../../../engine/lib/media_types/mod.ts";
import type { Call } from "../../../engine/runtime/mod.ts";
import {
  collect,
  decodeUtf8,
  metadataOf,
  type NuError,
  type Output,
  Rec,
  shellError,
  withMetadata,
} from "../../../engine/values/mod.ts";
import { bodyStream } from "../../../engine/lib/formats/http/mod.ts";

const MAX_QUOTED_BYTES = 2000;

export function headerTable(headers: readonly Header[]): Rec[] {
  return headers.map(([name, value]) => Rec.of({ name, value }));
}

/** The body, parsed if its media type names a format, with the rest of the response as metadata. */
export function responseBody(response: HttpResponse, raw: boolean, call: Call): Output {
  const type = headerIn(response.headers, "content-type");
  const size = Number(headerIn(response.headers, "content-length")) || undefined;
  const stream = bodyStream(response.body, type ?? "", size);
  const converter = raw || type === undefined ? undefined : `from ${formatOf(type, response.urls[0])}`;
  const body = converter && call.hasCommand(converter)
    ? call.invoke(converter, stream)
    : withMetadata(stream, type === undefined ? undefined : Rec.of({ content_type: type }));
  const facts = Rec.of({
    status: BigInt(response.status),
    headers: headerTable(response.headers),
    urls: urlsOf(response),
  });
  return withMetadata(body, (metadataOf(body) ?? Rec.EMPTY).with("http_response", facts));
}

export function fullResponse(response: HttpResponse, sent: readonly Header[], body: Output): Output {
  const headers = Rec.of({ request: headerTable(sent), response: headerTable(response.headers) });
  return Rec.of({ urls: urlsOf(response), headers, body: collect(body), status: BigInt(response.status) });
}

/** It quotes the start of the body, where servers say what was wrong. */
export function statusError({ status, reason, body }: HttpResponse, url: string): NuError {
  const [start] = body;
  return shellError("http_error", `HTTP Error ${status} (${reason}): ${url}`, {
    label: start ? decodeUtf8(start.subarray(0, MAX_QUOTED_BYTES)) : "",
  });
}

function urlsOf({ urls }: HttpResponse): string[] {
  return urls.map((url) => url.href);
}

/** Plain text is judged by the extension in its URL. */
function formatOf(type: string, url: URL): string {
  const subtype = /\/(?:x-)?([^;+\s]*)/.exec(type.toLowerCase())?.[1] ?? "plain";
  return subtype === "plain" ? extensionOf(url.pathname) : subtype;
}
