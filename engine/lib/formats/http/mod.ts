// HTTP/1.1 responses, as bytes that arrive from a connection. The connection itself is the platform's.
export { reasonOf } from "./reasons.ts";
export { ResponseReader, valuesOf } from "./response_reader.ts";
export { queryTable, queryText } from "./query.ts";
export { type Body, pairsOf, requestBody } from "./request_body.ts";
export { bodyStream } from "./response_body.ts";
