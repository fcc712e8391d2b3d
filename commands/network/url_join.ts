import { command } from "../../engine/runtime/mod.ts";
import {
  coerceText,
  genericError,
  incompatibleParameters,
  invalidValue,
  isList,
  missingParameter,
  Rec,
  type Value,
} from "../../engine/values/mod.ts";
import { queryText } from "../../engine/lib/formats/http/mod.ts";

const TEXT_PARTS = ["scheme", "username", "password", "host", "path", "query", "fragment"];

export default command({
  name: "url join",
  summary: "Put a URL together from its parts.",
  details: "The fields are those that `url parse` gives. Only `scheme` and `host` are needed.",
  searchTerms: ["scheme", "host", "port", "path", "query", "fragment"],
  io: [["record", "string"]],
  examples: [
    {
      about: "Build a link",
      code: "{scheme: https, host: example.org, path: find, params: {q: 'red wine'}} | url join",
      gives: "'https://example.org/find?q=red+wine'",
    },
    {
      about: "Add a port and a fragment",
      code: "{scheme: http, host: localhost, port: 8080, fragment: top} | url join",
      gives: '"http://localhost:8080#top"',
    },
    {
      about: "Change one part of an address",
      code: "'http://example.org/a' | url parse | update scheme https | url join",
      gives: '"https://example.org/a"',
    },
  ],
  run(_, input, call) {
    const parts = input as Rec;
    const [scheme, username, password, host, path, query, fragment] = TEXT_PARTS.map((key) =>
      parts.has(key) ? coerceText(parts.get(key)!) : ""
    );
    for (const [key, value] of parts.entries()) {
      if (TEXT_PARTS.includes(key) || key === "port" || key === "params" || coerceText(value) === "") continue;
      call.warn(genericError(`A URL has no part named '${key}'.`, "it is left out"));
    }
    const port = portText(parts.get("port"));
    const search = searchText(query, parts.get("params"));
    for (const [key, text] of [["scheme", scheme], ["host", host]]) {
      if (text === "") throw parts.has(key) ? invalidValue(`a ${key}`, "an empty string") : missingParameter(key);
    }
    const user = username && `${username}${password && `:${password}`}@`;
    const slash = path === "" || path.startsWith("/") ? "" : "/";
    const hash = fragment === "" || fragment.startsWith("#") ? "" : "#";
    return `${scheme}://${user}${host}${port}${slash}${path}${search && `?${search}`}${hash}${fragment}`;
  },
});

function portText(port: Value | undefined): string {
  if (port === undefined || port === "") return "";
  if (typeof port === "bigint" || (typeof port === "string" && /^[-+]?\d+$/.test(port))) return `:${BigInt(port)}`;
  throw incompatibleParameters("the port must be a whole number");
}

function searchText(query: string, params: Value | undefined): string {
  if (params === undefined) return query;
  if (!(params instanceof Rec) && !isList(params)) throw incompatibleParameters("params must be a record or a table");
  const built = queryText(params);
  if (query === "" || query === built) return built;
  throw incompatibleParameters(`query is '${query}', but params make '${built}': reject one of them`);
}
