// Turns the arguments of an `http` command into a request for the host.
import { basicAuthorization, type Header, headerIn, HttpClient } from "../../../engine/host/http/mod.ts";
import type { Call } from "../../../engine/runtime/mod.ts";
import {
  cantConvert,
  coerceText,
  type Data,
  type Duration,
  genericError,
  isList,
  locate,
  type Output,
  Rec,
  type Span,
  typeMismatch,
  unsupportedInput,
  type Value,
} from "../../../engine/values/mod.ts";
import { type ConnectionFlags, connectionOptions } from "./flags.ts";
import { type Body, pairsOf, requestBody } from "../../../engine/lib/formats/http/mod.ts";
import { fullResponse, headerTable, responseBody, statusError } from "./response.ts";

export interface RequestArguments extends ConnectionFlags {
  readonly URL: string;
  readonly data?: Value;
  readonly contentType?: Value;
  readonly user?: Value;
  readonly password?: Value;
  readonly maxTime?: Duration;
  readonly headers?: Value;
  readonly raw?: boolean;
  readonly full: boolean;
  readonly pool?: boolean;
}

/** Does the work of every `http` verb. */
export function request(method: string, args: RequestArguments, input: Data, call: Call): Output {
  const client = call.host.use(HttpClient);
  const options = (args.pool ? client.poolOptions : undefined) ?? connectionOptions(args, call);
  if (args.maxTime && args.maxTime.ns < 0n) {
    throw typeMismatch("a time limit cannot be negative", call.spanOf("maxTime"));
  }
  const url = parseUrl(args.URL, call.spanOf("URL"));
  const body = bodyOf(method, args, input, call);
  const headers = headersOf(args, call);
  if (body?.type !== undefined && headerIn(headers, "content-type") === undefined) {
    headers.push(["content-type", body.type]);
  }
  const variables = (name: string): string | undefined => {
    const value = call.env.get(name);
    return typeof value === "string" ? value : undefined;
  };
  let response;
  try {
    const timeoutMs = args.maxTime?.ms;
    response = client.send({
      ...options,
      method,
      url,
      headers,
      body: body?.content,
      isPooled: !!args.pool,
      timeoutMs,
      variables,
      resolvePath: (path) => call.path(path),
    });
    call.engine.running.closeAtEnd(response.close);
    const isReturnedRedirect = options.redirects === "manual" && response.status < 400;
    if (response.status >= 300 && !options.allowErrors && !args.allowErrors && !isReturnedRedirect) {
      throw statusError(response, args.URL);
    }
  } catch (thrown) {
    throw locate(thrown, call.spanOf("URL"));
  }
  const givesHeaders = method === "HEAD" || method === "OPTIONS";
  if (givesHeaders && !args.full) {
    // Reading the body to its end frees the connection.
    Array.from(response.body);
    return headerTable(response.headers);
  }
  const content = responseBody(response, givesHeaders || !!args.raw, call);
  return args.full ? fullResponse(response, headers, content) : content;
}

/** Without a scheme it is `http://`, and `:8080/a` is on this machine. */
function parseUrl(text: string, span: Span): URL {
  const url = URL.parse(text.includes("://") ? text : `http://${text.startsWith(":") ? "localhost" : ""}${text}`);
  if (url) return url;
  throw unsupportedInput("expected a URL, such as https://example.com/a", span);
}

function bodyOf(method: string, { data, contentType }: RequestArguments, input: Data, call: Call): Body | undefined {
  const content = data ?? (/^(P|DELETE)/.test(method) ? input : null);
  if (content === null) {
    if (method.startsWith("P")) throw genericError("The request has no body.", "pipe one in, or give it after the URL");
    return undefined;
  }
  const type = contentType ?? (data === undefined ? call.metadata?.get("content_type") : undefined) ?? null;
  try {
    return requestBody(content, type === null ? undefined : stringArgument(type, call.spanOf("contentType")));
  } catch (thrown) {
    throw locate(thrown, call.spanOf("data"));
  }
}

function headersOf({ headers = null, user = null, password = null }: RequestArguments, call: Call): Header[] {
  const given = headers === null ? [] : givenHeaders(headers, call.spanOf("headers"));
  const all = given.map(([name, value]): Header => [name.toLowerCase(), value]);
  if (user === null && password === null) return all;
  const authorization = basicAuthorization(
    stringArgument(user ?? "", call.spanOf("user")),
    stringArgument(password ?? "", call.spanOf("password")),
  );
  return [["authorization", authorization], ...all];
}

function givenHeaders(value: Value, span: Span): Header[] {
  const record = isList(value) && value.length === 1 ? value[0] : value;
  if (record instanceof Rec) {
    // A null leaves the header out, and a list sends it once for each item.
    return record.entries().flatMap(([name, field]) =>
      (isList(field) ? field : field === null ? [] : [field]).map((item): Header => [name, coerceText(item, span)])
    );
  }
  const pairs = isList(value) ? pairsOf(value) : undefined;
  if (pairs) return pairs;
  throw cantConvert(value, "headers", span, "Give a record, or a list of names and values in turn.");
}

function stringArgument(value: Value, span: Span): string {
  if (typeof value === "string") return value;
  throw cantConvert(value, "string", span);
}
