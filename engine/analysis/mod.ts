// Gives meaning to the tree that engine/syntax reads. How a word reads in Nu depends on the parameter that takes it, so
// this folder looks each command up as it goes. It resolves names, loads modules and overlays, checks types, works out
// constants and finds what each closure captures. The result is a `Program`: plain data that the compiler, the
// highlighter and the other tools read. Files and built-in commands come through the `Workspace` interface.
export { usageOf } from "./calls/arguments.ts";
export { deprecationsOf } from "./calls/call.ts";
export { checkpoint, recordAnalysis } from "./checkpoint.ts";
export { parseFileBody } from "./expressions/block.ts";
export { foldedValue } from "./expressions/constant.ts";
export { isAutomaticVariable } from "./expressions/expression.ts";
export { PRECEDENCE } from "./expressions/operators.ts";
export { isKeyword } from "./keywords/definitions.ts";
export { withBody } from "./keywords/statements.ts";
export { findSource, inFile, libraryFolders } from "./keywords/files.ts";
export { loadModuleFile, parseModuleFile, resolveModule } from "./keywords/modules.ts";
export { capturesOf } from "./names/captures.ts";
export {
  addDecl,
  copyScope,
  createScope,
  currentOverlay,
  DEFAULT_OVERLAY,
  enterFrame,
  findDefined,
  findModule,
  findVariable,
  type Scope,
  visibleNames,
} from "./names/scope.ts";
export { analyse, parse, type ParseOptions, type ParseResult } from "./parse.ts";
export { type NameListener, Parser, type StatementFilter } from "./parser.ts";
export {
  type AddedCommand,
  type AliasDecl,
  type Attribute,
  type BuiltinDecl,
  createProgram,
  type CustomDecl,
  type Decl,
  loadedPlugins,
  type Module,
  type PluginDecl,
  type PluginIdentity,
  type PluginInfo,
  type Program,
  type VariableInfo,
} from "./program/program.ts";
export {
  ANS_VARIABLE,
  type Argument,
  type Assignment,
  type Binary,
  type Block,
  type CallExpression,
  type Element,
  ENV_VARIABLE,
  type EnvPrefix,
  type Expression,
  type ExternalCall,
  flagOf,
  IN_VARIABLE,
  type Interpolation,
  type KeywordArgument,
  type Literal,
  type MatchBlock,
  type Nested,
  NU_VARIABLE,
  type PathAccess,
  type Pattern,
  type Pipeline,
  positionalsOf,
  type RecordExpression,
  type RecordField,
  type Redirection,
  RESERVED_VARIABLES,
  type Spread,
  type Variable,
  type VariableDeclaration,
} from "./program/tree.ts";
export { childrenOf, expressionsOf } from "./program/walk.ts";
export {
  ANY,
  GENERIC_TYPE_NAMES,
  readShape,
  type ShapeField,
  shapeText,
  shapeType,
  SIMPLE_TYPE_NAMES,
  type SyntaxShape,
} from "./signatures/shape.ts";
export {
  type Flag,
  type Parameter,
  parametersOf,
  type PipelineType,
  positionalAt,
  type Signature,
} from "./signatures/signature.ts";
export { operatorType } from "./types/operator_types.ts";
export {
  type BuiltinFacts,
  builtinName,
  type Deprecation,
  findBuiltin,
  findDecl,
  type PluginRequest,
  signatureOf,
  type SourceLoader,
  STDLIB_ROOT,
  type Workspace,
} from "./workspace.ts";

// These load apart from the rest, so they are imported by their own paths.
export type * as flattenModule from "./program/flatten.ts";
