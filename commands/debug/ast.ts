import type { Block } from "../../engine/analysis/mod.ts";
import { flatten } from "../../engine/analysis/program/flatten.ts";
import { command, spanRecord } from "../../engine/runtime/mod.ts";
import { sourceText } from "../../engine/syntax/mod.ts";
import { collect, Rec, type Span, type Value } from "../../engine/values/mod.ts";
import { NushellTree, treeValue } from "../../engine/introspection/mod.ts";

export default command({
  name: "ast",
  summary: "Parse Nu code, and give its tree or its tokens.",
  details:
    "Each element has its code as `expression`, in a layout that is Nutshell's own and may change. With --json it also has it as " +
    "`expr`, in Nushell's layout. Spans count bytes from the start of the code.",
  searchTerms: ["parse", "syntax", "tokens"],
  io: [["nothing", "table"], ["nothing", "record"], ["nothing", "string"]],
  required: { pipeline: ["string", "The code."] },
  flags: {
    json: ["switch", "Write it as JSON.", "j"],
    minify: ["switch", "Write it on one line.", "m"],
    flatten: ["switch", "Give a table of tokens, with their shapes.", "f"],
  },
  examples: [
    {
      about: "List the tokens",
      code: "ast --flatten 'ls | first 2' | get shape",
      gives: "[shape_internalcall shape_pipe shape_internalcall shape_int]",
    },
    {
      about: "Read the tree",
      code: "(ast --json '1 + 2').block | from json | get pipelines.0.elements.0.expr.expr.BinaryOp.expr",
      gives: "[{Int: 1} {Operator: {Math: Add}} {Int: 2}]",
    },
    { about: "Write the tree as JSON on one line", code: "ast --json --minify '[1 2]'" },
  ],
  run({ pipeline, json, minify, flatten: asTokens }, _input, call) {
    const { engine } = call;
    const { program } = engine;
    const parsed = engine.parseTentatively(pipeline, ({ block, file, errors: [error] }) => {
      const local = ({ start, end }: Span): Rec =>
        spanRecord({ start: Math.max(0, start - file.start), end: Math.max(0, end - file.start) });
      if (asTokens) {
        return flatten(program, block).map(({ span, shape }) =>
          Rec.of({ content: sourceText(program.files, span), shape, span: local(span) })
        );
      }
      const span = error?.labels[0]?.span;
      const fault = error ? Rec.of({ code: error.code, msg: error.message, span: span ? local(span) : null }) : null;
      const tree = treeValue(engine, block, local) as Rec;
      const withSource = (span: Span): Rec => local(span).with("span_source", sourceText(program.files, span));
      return Rec.of({
        block: json ? withNushellLayout(tree, block, new NushellTree(engine, withSource)) : tree,
        error: fault,
      });
    });
    const written = (value: Value): Value =>
      collect(call.invoke(json ? "to json" : "to nuon", value, { flags: minify ? { raw: true } : { indent: 2n } }));
    return parsed instanceof Rec ? parsed.map(written) : json ? written(parsed) : parsed;
  },
});

/** Adds Nushell's fields to each element of the outermost block. */
function withNushellLayout(tree: Rec, block: Block, layout: NushellTree): Rec {
  const pipelines = (tree.get("pipelines") as Rec[]).map((pipeline, place) => {
    const elements = (pipeline.get("elements") as Rec[]).map((element, index) =>
      Rec.from(new Map([...element.entries(), ...layout.element(block.pipelines[place], index).entries()]))
    );
    return pipeline.with("elements", elements);
  });
  return tree.with("pipelines", pipelines);
}
