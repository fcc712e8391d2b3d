// A value that is worked out and then lost. Only the last statement of a block gives its value to anything, so
// `echo done` prints nothing before the end, and `$list | append 1` does not change the list.
import {
  type Block,
  childrenOf,
  type Element,
  type Expression,
  type Pipeline,
  positionalsOf,
  signatureOf,
} from "../../../analysis/mod.ts";
import { type LintedFile, spanOfPipeline } from "../linted_file.ts";
import type { Report, Rule } from "../rule.ts";

/** The commands of these categories only give a value, unless they are given code to run. */
const PURE_CATEGORIES = /^(?:filters|strings|math|conversions|formats|path|hash|bytes|bits|date|viewers)$/;
const IMPURE = /^(?:print|tee|explore|grid|ignore|collect|nu-check|path self)$/;
/** A script with more than this was written as for the prompt, which shows every value. That is one mistake. */
const MOST_AT_TOP_LEVEL = 5;
const IN_A_PROGRAM = /^(?:def main\b|\$env\.\w+ |mut )/;
/** What a branch gives only so as not to be empty. */
const PLACEHOLDER = /^(?:""|''|\[\s*\]|\{\s*\})$/;
const LOOPS = ["for", "while", "loop"];

export const droppedValue: Rule = {
  name: "dropped-value",
  *check(file) {
    const [root, ...inner] = file.blocks;
    const statements = isTranscript(file) ? [] : root.pipelines.slice(0, -1);
    const outermost = statements.flatMap((pipeline) => [...checkDropped(file, pipeline)]);
    if (outermost.length <= MOST_AT_TOP_LEVEL) yield* outermost;
    else {
      const message = `This value is dropped, and so are ${outermost.length - 1} more at the top level.`;
      yield { span: outermost[0].span, message, help: "A script shows only its last value, so `print` the others." };
    }
    for (const { pipelines } of inner) {
      for (const pipeline of pipelines.slice(0, -1)) yield* checkDropped(file, pipeline);
    }
    for (const loop of file.callsOf(...LOOPS)) yield* checkResultOf(file, positionalsOf(loop).at(-1));
  },
};

/**
 * Lines that were typed at the prompt, or taken from a manual, where each shows its value. Such a file sets nothing up
 * and prints nothing, and ends in one more value to show.
 */
function isTranscript(file: LintedFile): boolean {
  const last = file.root.pipelines.at(-1)?.elements.at(-1)?.expression;
  if (!last || last.type.kind === "nothing" || file.syntax.file.bytes.startsWith("#!")) return false;
  return file.callsOf("print", "echo", "extern", "export def", "export extern").length === 0 &&
    file.root.pipelines.every(({ elements: [{ expression }] }) => !IN_A_PROGRAM.test(file.text(expression.span)));
}

function* checkDropped(file: LintedFile, pipeline: Pipeline): Iterable<Report> {
  const { elements } = pipeline;
  const { expression, redirections } = elements.at(-1)!;
  if (redirections.length > 0) return;
  const span = spanOfPipeline(pipeline);
  if (expression.kind === "call" && file.builtinOf(expression) === "echo") {
    if (expression.args.length === 0) return;
    const fix = { title: "Write print", edits: [{ span: expression.head, text: "print" }], isSafe: false };
    yield {
      span,
      message: "This `echo` shows nothing: it gives a value, which is dropped.",
      help: "Write `print`.",
      fix,
    };
  } else if (elements.every((element) => isPureElement(file, element))) {
    // In a `try`, a value may be worked out only to see whether that fails.
    const isTried = elements.length > 1 &&
      [...file.ancestorsOf(expression)].some((outer) => file.builtinOf(outer) === "try");
    // To read the `raw` field of a caught error is to throw it again.
    const rethrows = expression.kind === "path" && expression.members.at(-1)?.key === "raw";
    if (isTried || rethrows || expression.type.kind === "nothing" || PLACEHOLDER.test(file.text(span))) return;
    const isComparison = expression.kind === "binary" && expression.operator === "==";
    const help = isComparison ? "To assign, write `=`." : "Assign it, `print` it or `return` it, or else remove it.";
    yield { span, message: "This value is worked out and then dropped.", help };
  } else yield* checkResultOf(file, expression);
}

/** The value of `expression` is dropped, and so is that of each branch or block that it comes from. */
function* checkResultOf(file: LintedFile, expression: Expression | undefined): Iterable<Report> {
  if (expression?.kind === "keyword") yield* checkResultOf(file, expression.value);
  else if (expression?.kind === "block" || expression?.kind === "subexpression") {
    const last = (file.blockOf(expression) as Block).pipelines.at(-1);
    if (last) yield* checkDropped(file, last);
  } else if (expression?.kind === "arms") {
    for (const { body } of expression.arms) yield* checkResultOf(file, body);
  } else if (expression?.kind === "call" && /^(?:if|match)$/.test(file.builtinOf(expression) ?? "")) {
    for (const branch of positionalsOf(expression).slice(1)) yield* checkResultOf(file, branch);
  }
}

function isPureElement(file: LintedFile, { expression, redirections }: Element): boolean {
  return redirections.length === 0 && isPure(file, expression);
}

function isPure(file: LintedFile, expression: Expression): boolean {
  switch (expression.kind) {
    case "call": {
      const name = file.builtinOf(expression);
      if (name === undefined || IMPURE.test(name) || expression.wantsHelp) return false;
      if (!PURE_CATEGORIES.test(signatureOf(file.workspace, expression.decl).category)) return false;
      // A variable may hold a closure.
      if (/^(?:each|par-each|reduce)/.test(name) && positionalsOf(expression)[0]?.kind !== "closure") return false;
      break;
    }
    case "external":
    case "assignment":
    case "with-env":
    case "attributed":
    case "garbage":
      return false;
  }
  const block = file.blockOf(expression);
  if (block) return block.pipelines.every(({ elements }) => elements.every((element) => isPureElement(file, element)));
  return childrenOf(file.program, expression).every((child) => isPure(file, child));
}
