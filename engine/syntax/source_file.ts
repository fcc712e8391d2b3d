import { decodeUtf8, encodeUtf8, isAscii, type Span } from "../values/mod.ts";

export interface SourceFile {
  /** Its path, or a name such as `source` for code that came from no file. */
  readonly name: string;
  /** Where it begins in the offset space that all files share. */
  readonly start: number;
  /** One character for each UTF-8 byte, so that offsets in it are spans. `textOfBytes` reads a slice. */
  readonly bytes: string;
}

export interface Place {
  readonly file: SourceFile;
  /** From 1. */
  readonly line: number;
  /** From 1, in bytes. */
  readonly column: number;
}

export function addFile(files: SourceFile[], name: string, text: string): SourceFile {
  const last = files.at(-1);
  // Offset 0 means "no place", and the gap keeps a span at the end of one file out of the next.
  const start = last ? last.start + last.bytes.length + 1 : 1;
  const file = { name, start, bytes: bytesOfText(withLineFeeds(text)) };
  files.push(file);
  return file;
}

/** Code whose lines all end in a bare carriage return, given `\n` instead. Its first comment would swallow the rest. */
export function withLineFeeds(text: string): string {
  const isOldMac = (text.endsWith("\r") || text.startsWith("#")) && !text.includes("\n");
  return isOldMac ? text.replaceAll("\r", "\n") : text;
}

export function fileAt(files: readonly SourceFile[], offset: number): SourceFile | undefined {
  const file = files.findLast((candidate) => candidate.start <= offset);
  return file && offset <= file.start + file.bytes.length ? file : undefined;
}

export function sourceText(files: readonly SourceFile[], span: Span): string {
  const file = fileAt(files, span.start);
  return file ? textOfBytes(file.bytes.slice(span.start - file.start, span.end - file.start)) : "";
}

export function placeOf(files: readonly SourceFile[], offset: number): Place | undefined {
  const file = fileAt(files, offset);
  if (!file) return undefined;
  const lines = file.bytes.slice(0, offset - file.start).split("\n");
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** Where the line that holds `bytes[at]` starts. */
export function lineStart(bytes: string, at: number): number {
  return at <= 0 ? 0 : bytes.lastIndexOf("\n", at - 1) + 1;
}

/** Where the line that holds `bytes[at]` ends, before its line break. */
export function lineEnd(bytes: string, at: number): number {
  const newline = bytes.indexOf("\n", at);
  return newline < 0 ? bytes.length : newline;
}

/** As many bytes as one call can safely take as its arguments. */
const BYTES_AT_ONCE = 4096;

/** The result is made afresh, since V8 would keep two bytes a character in any piece of a text that needed them. */
export function bytesOfText(text: string): string {
  if (isAscii(text)) return text;
  const bytes = encodeUtf8(text);
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + BYTES_AT_ONCE)));
  }
  return pieces.join("");
}

export function textOfBytes(bytes: string): string {
  if (isAscii(bytes)) return bytes;
  const array = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
  return decodeUtf8(array);
}
