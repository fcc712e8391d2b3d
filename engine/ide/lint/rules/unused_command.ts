// A command that is not exported, and that nothing in its file calls.
import { type Expression, positionalsOf } from "../../../analysis/mod.ts";
import type { LintedFile } from "../linted_file.ts";
import type { Report, Rule } from "../rule.ts";

/** The shell, `open`, `save` or a test runner finds these by their names. */
const FOUND_BY_NAME = /^(?:main(?: |$)|from |to |_|tests?[ _-]|(?:before|after)[ _-](?:each|all)$)/;

export const unusedCommand: Rule = {
  name: "unused-command",
  *check(file) {
    const reports = [...uncalledIn(file)];
    // A script calls most of its commands. If it does not, they are there for whoever loads it with `source`.
    const isForOthers = !file.hasEntry && reports.length * 2 >= file.callsOf("def").length;
    const outermost = new Set(file.root.pipelines.map(({ elements }) => elements[0].expression));
    for (const { statement, report } of reports) if (!isForOthers || !outermost.has(statement)) yield report;
  },
};

function* uncalledIn(file: LintedFile): Iterable<{ statement: Expression; report: Report }> {
  // Code that looks at its own commands may call any of them.
  if (file.callsOf("scope commands").length > 0) return;
  const numbers = new Map(file.program.decls.map((decl, id) => [decl.kind === "custom" ? decl.span.start : -1, id]));
  for (const call of file.callsOf("def")) {
    const [written] = positionalsOf(call);
    const parent = file.parentOf(call);
    const id = numbers.get(call.span.start);
    if (written?.kind !== "literal" || id === undefined || (!parent && file.isSourced)) continue;
    const name = written.value as string;
    const isMarked = parent?.kind === "attributed" &&
      parent.attributes.some(({ span }) => !/^@?(?:example|category|search-terms)/.test(file.text(span)));
    const isOldTest = /#\[[\w-]+\]\s*$/.test(
      file.syntax.bytes({ start: Math.max(file.root.span.start, call.span.start - 24), end: call.span.start }),
    );
    if (isMarked || isOldTest || FOUND_BY_NAME.test(name) || file.uses.isCalled(id, call.span)) continue;
    if (file.uses.isInText(name) || file.uses.mayBeHidden(name, written.span)) continue;
    const report = {
      span: written.span,
      message: `\`${name}\` is never called, and is not exported.`,
      help: "Remove it, or write `export def` if other files need it.",
    };
    yield { statement: parent?.kind === "attributed" ? parent : call, report };
  }
}
