// Text for the commands: splitting a stream into lines, the characters that have names, and legacy encodings.
export { CHARACTERS } from "./characters.ts";
export { encodingNamed, guessEncoding, markedEncoding } from "./encodings.ts";
export { linesOf } from "./lines.ts";
export { savedBytes } from "./saved_bytes.ts";
export { isTextExtension, TextFile } from "./text_file.ts";
