// Groups tokens into pipelines of commands, before anything is known of what the commands are.
import { type NuError, pollInterrupt, type Span } from "../base/mod.ts";
import { expectedError, syntaxError } from "./faults.ts";
import { LONG_RUN, type Token } from "./nodes.ts";
import type { SourceFile } from "./source_file.ts";

export interface RawRedirection {
  readonly source: "stdout" | "stderr" | "both";
  /** The span of the operator. */
  readonly span: Span;
  /** Without a file, the stream goes down the pipe. */
  readonly file?: Span;
  readonly append: boolean;
}

export interface RawCommand {
  /** After an assignment operator these include the rest of the pipeline, pipes and all. */
  readonly words: Token[];
  readonly comments: Span[];
  /** The words of each `@attribute` line above it. */
  readonly attributes: Token[][];
  readonly redirections: RawRedirection[];
  readonly pipe?: Span;
}

export type RawPipeline = RawCommand[];

/** What is out of place is added to `errors`. */
export function groupPipelines(file: SourceFile, tokens: readonly Token[], errors: NuError[]): RawPipeline[] {
  const pipelines: RawPipeline[] = [];
  let pipeline: RawPipeline = [];
  let command = newCommand();
  let isAssignment = false;

  const endCommand = (pipe?: Span): void => {
    if (command.words.length > 0 || command.attributes.length > 0) pipeline.push(command);
    command = newCommand(pipe);
  };
  const endPipeline = (): void => {
    endCommand();
    if (pipeline.length > 0) pipelines.push(pipeline);
    pipeline = [];
    isAssignment = false;
  };

  for (let index = 0; index < tokens.length; index++) {
    if (index > LONG_RUN) pollInterrupt();
    const token = tokens[index];
    const { words } = command;
    if (token.kind === "comment") command.comments.push(token);
    else if (token.kind === "semicolon") {
      if (index > 0 && isPipe(file, tokens[index - 1])) errors.push(danglingPipe("extra_tokens", tokens[index - 1]));
      endPipeline();
    } else if (token.kind === "newline") {
      const isBlankLine = tokens[index - 1]?.kind === "newline";
      if (words.length > 0) {
        if ((isBlankLine || !isPipe(file, words.at(-1)!)) && !pipeFollows(tokens, index)) endPipeline();
      } else if (isBlankLine) {
        if (command.attributes.length > 0 || pipeline.length > 0) endPipeline();
        command.comments.length = 0;
      }
    } else if (isAssignment) words.push(token);
    else if (token.kind === "pipe") endCommand(token);
    else if (token.kind === "redirect") {
      index = addRedirection(file, command, tokens, index, errors);
      if (isPipe(file, token)) endCommand(token);
    } else if (token.kind === "pipe-pipe") {
      const help = "Use `try { … } catch { … }` for a command that may fail, or `or` between conditions.";
      errors.push(syntaxError("shell_oror", "Nu has no `||`.", token, "this is how other shells say it", help));
      words.push(token);
    } else if (words.length === 0 && pipeline.length === 0 && file.bytes[token.start - file.start] === "@") {
      const attribute = [token];
      while (index + 1 < tokens.length && !ENDS_ATTRIBUTE.includes(tokens[index + 1].kind)) {
        attribute.push(tokens[++index]);
      }
      if (tokens[index + 1]?.kind === "semicolon") index++;
      command.attributes.push(attribute);
    } else {
      isAssignment = token.kind === "assign";
      words.push(token);
    }
  }
  if (tokens.length > 0 && isPipe(file, tokens.at(-1)!)) errors.push(danglingPipe("unexpected_eof", tokens.at(-1)!));
  endPipeline();
  return pipelines;
}

function danglingPipe(code: string, pipe: Span): NuError {
  return syntaxError(code, "The pipeline has no end.", pipe, "a command must follow this");
}

const ENDS_ATTRIBUTE = ["newline", "semicolon", "comment"];

function newCommand(pipe?: Span): RawCommand {
  return { words: [], comments: [], attributes: [], redirections: [], pipe };
}

function isPipe({ bytes, start }: SourceFile, token: Token): boolean {
  return token.kind === "pipe" || (token.kind === "redirect" && bytes[token.end - start - 1] === "|");
}

/** Whether the next line, comments aside, starts with a pipe. */
function pipeFollows(tokens: readonly Token[], newline: number): boolean {
  let index = newline + 1;
  while (tokens[index]?.kind === "comment") index += 2;
  return tokens[index]?.kind === "pipe";
}

/** Gives the index of the redirection's last token. */
function addRedirection(
  { bytes, start }: SourceFile,
  command: RawCommand,
  tokens: readonly Token[],
  index: number,
  errors: NuError[],
): number {
  const span = tokens[index];
  const text = bytes.slice(span.start - start, span.end - start);
  const source = text.includes("+") ? "both" : text[0] === "o" ? "stdout" : "stderr";
  const toPipe = text.endsWith("|");
  const file = toPipe || tokens[index + 1]?.kind !== "word" ? undefined : tokens[index + 1];
  if (command.words.length === 0) {
    errors.push(
      syntaxError("unexpected_redirection", "There is nothing to redirect.", span, "a command must come before this"),
    );
  } else if (toPipe && source === "stdout") {
    errors.push(expectedError("`|`", span, "A plain pipe carries standard output."));
  } else if (!toPipe && !file) {
    errors.push(expectedError("a file after the redirection", span));
  } else if (
    command.redirections.some((other) => other.source === source || other.source === "both" || source === "both")
  ) {
    errors.push(syntaxError("multiple_redirections", "One stream is redirected twice.", span, "redirected again here"));
  } else {
    command.redirections.push({ source, span, file, append: text.endsWith(">>") });
  }
  return file ? index + 1 : index;
}
