// What the whole engine stands on, and what knows nothing of Nu's values: places in the source (spans), errors, UTF-8
// text, paths, limits on size, the flag that Ctrl-C sets, and the loading of modules at first use.
export { asciiExcept, ByteWriter } from "./byte_writer.ts";
export * from "./closest_name.ts";
export { type Compression, unpacksTooFar } from "./compression.ts";
export {
  MAX_DATA_DEPTH,
  MAX_EXPANSION,
  MAX_LIST_ITEMS,
  MAX_UNPACKED_BYTES,
  tooDeep,
  tooLarge,
  tooManyItems,
} from "./data_limits.ts";
export { intOf, plainNumberAt } from "./decimal_text.ts";
export * from "./error.ts";
export { EXPERIMENTAL_OPTIONS } from "./experimental_options.ts";
export * from "./interrupt.ts";
export * from "./lazy.ts";
export { likelyCause, lineAndColumn, malformed } from "./malformed.ts";
export * from "./number_text.ts";
export { IS_WINDOWS, OPERATING_SYSTEM, type OperatingSystem } from "./operating_system.ts";
export * from "./paths.ts";
export { queryFields } from "./query_fields.ts";
export { decodeName, encodeName, isRawName } from "./raw_names.ts";
export { sharedSlice } from "./shared_text.ts";
export * from "./span.ts";
export { END, TextWindow } from "./text_window.ts";
export * from "./utf8.ts";
export * from "./variable_names.ts";
export * from "./version.ts";

// These load apart from the rest, so they are imported by their own paths.
export type * as decodeTextModule from "./decode_text.ts";
export { fileNameOf, folderOf, partsOf, remainderOf } from "./path_parts.ts";
