// Turns Nu source into a tree that keeps every byte, comments and broken code included. The tree says where words,
// brackets, strings and comments lie. What they mean depends on the commands in scope, and is left to engine/analysis,
// which reads this tree and never the brackets or quotes of the text. Nothing here does any I/O or keeps any state.
export { expectedError, syntaxError, tooDeepError } from "./faults.ts";
export {
  childIndexAt,
  contentOf,
  isGroup,
  LONG_RUN,
  MAX_NESTING,
  type SyntaxNode,
  type Token,
  visitNodes,
} from "./nodes.ts";
export { groupPipelines, type RawCommand, type RawPipeline } from "./pipelines.ts";
export {
  addFile,
  bytesOfText,
  fileAt,
  lineEnd,
  lineStart,
  placeOf,
  type SourceFile,
  sourceText,
  textOfBytes,
  withLineFeeds,
} from "./source_file.ts";
export { SyntaxTree } from "./syntax_tree.ts";
export type { WordOptions } from "./words.ts";
