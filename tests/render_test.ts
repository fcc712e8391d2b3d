import "../engine/platform/portable/source_modules.ts";
import fc from "fast-check";
import assert from "node:assert/strict";
import stringWidth from "string-width";
import { harmlessText, stripEscapes } from "../engine/render/escapes.ts";
import { progressLine } from "../engine/render/progress.ts";
import { renderReport } from "../engine/render/report.ts";
import { drawExpanded } from "../engine/render/table/expanded.ts";
import { drawList } from "../engine/render/table/flat.ts";
import { THEMES } from "../engine/render/table/themes.ts";
import { unusualWidth } from "../engine/render/unusual_width.ts";
import { lineWidth, textWidth } from "../engine/render/width.ts";
import { wrapText } from "../engine/render/wrap.ts";
import { DEFAULT_CONFIG, type TableMode } from "../engine/runtime/config.ts";
import { addFile, type SourceFile } from "../engine/syntax/source_file.ts";
import { NuError, Rec, type Value } from "../engine/values/mod.ts";

const SEEDED = { seed: 20_260_105, numRuns: 400 };
const texts = fc.string({
  unit: fc.constantFrom(..."aab  \n日é😀", "\x1b[31m", "\x1b[0m"),
  maxLength: 40,
  size: "max",
});
const rowsOf = (cell: fc.Arbitrary<Value>) =>
  fc.array(
    fc.array(fc.tuple(fc.constantFrom("a", "second", "a long name", "名"), cell)).map((fields) => Rec.from(fields)),
    {
      minLength: 1,
      maxLength: 3,
    },
  );

Deno.test("wrapping fits the width and loses no character", () => {
  fc.assert(
    fc.property(texts, fc.integer({ min: 2, max: 20 }), fc.boolean(), (text, width, keepWords) => {
      const wrapped = wrapText(text, width, keepWords);
      assert.ok(textWidth(wrapped) <= width);
      assert.equal(stripEscapes(wrapped).replaceAll("\n", ""), stripEscapes(text).replaceAll("\n", ""));
    }),
    SEEDED,
  );
});

Deno.test("every line of a table has the same width, within the limit", () => {
  const modes = fc.constantFrom(...Object.keys(THEMES) as TableMode[]);
  const tables = rowsOf(fc.oneof(texts, fc.bigInt(), rowsOf(texts)));
  fc.assert(
    fc.property(tables, modes, fc.integer({ min: 0, max: 160 }), fc.boolean(), (rows, mode, width, expands) => {
      const settings = {
        config: DEFAULT_CONFIG,
        mode,
        width,
        height: 24,
        palette: undefined,
        firstIndex: 0,
        hidesIndex: false,
        priorityColumns: ["second"],
      };
      const drawing = expands
        ? drawExpanded(rows, settings, { depth: 5, separator: undefined })
        : drawList(rows, settings);
      if (drawing === undefined) return assert.ok(width < 20);
      const widths = new Set(drawing.split("\n").map(lineWidth));
      assert.equal(widths.size, 1);
      assert.ok([...widths][0] <= width);
    }),
    SEEDED,
  );
});

Deno.test("harmless text keeps its width, and no escape but colours and links", () => {
  const pieces = fc.constantFrom(
    "a",
    "\x1b",
    "[",
    "2J",
    "\x07",
    "\x9b",
    "]",
    "\\",
    "\x1b[1m",
    "\x1b]8;;x\x1b\\",
    "\x1bc",
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      const harmless = harmlessText(text);
      assert.doesNotMatch(harmless.replace(/\x1b\[[\d;]*m|\x1b\]8;[ -~]*\x1b\\|\x1b\\/g, ""), /[\x00-\x1f\x80-\x9f]/);
      assert.equal(lineWidth(harmless), lineWidth(text));
    }),
    SEEDED,
  );
});

function report(source: string, marks: Record<string, string>, style: "fancy" | "plain" | "short" = "fancy") {
  const files: SourceFile[] = [];
  const file = addFile(files, "a.nu", source);
  const bytes = (text: string) => new TextEncoder().encode(text).length;
  const labels = Object.entries(marks).map(([part, text]) => {
    const start = file.start + bytes(source.slice(0, source.indexOf(part)));
    return { text, span: { start, end: start + bytes(part) } };
  });
  const error = new NuError("nu::shell::sample", "It broke.", { labels, help: "Mend it." });
  return renderReport(error, files, { style, colour: false, width: 50 }).split("\n");
}

Deno.test("a report puts each label under its text, past wide characters and tabs", () => {
  assert.deepEqual(report("# one\n\t日本 + oak\n# three\n# four", { 日本: "left", oak: "right" }), [
    "Error: nu::shell::sample",
    "",
    "  x It broke.",
    "   ,-[a.nu:2:2]",
    " 1 | # one",
    " 2 |     日本 + oak",
    "   :     ^^|^   ^|^",
    "   :       |     `-- right",
    "   :       `-- left",
    " 3 | # three",
    "   `----",
    "  help: Mend it.",
  ]);
});

Deno.test("a report shows only the ends of a long span, and the middle of a long line", () => {
  const body = `[\n${"1\n".repeat(20)}]`;
  assert.deepEqual(report(body, { [body]: "all" }).slice(4, -2), [
    "  1 | [",
    "    : ^",
    "  2 | 1",
    "    :",
    " 21 | 1",
    " 22 | ]",
    "    : |",
    "    : `-- all",
  ]);
  const [line, underline] = report(`${"x".repeat(500)} bad ${"y".repeat(500)}`, { bad: "here" }).slice(4);
  assert.ok(line.length < 60);
  assert.equal(underline.indexOf("^"), line.indexOf("bad"));
});

Deno.test("the plain and short styles draw nothing", () => {
  assert.deepEqual(report("1 + oak", { oak: "a tree" }, "short"), ["Error: It broke.: a tree (Mend it.)"]);
  assert.deepEqual(report("1 + oak", { oak: "a tree" }, "plain"), [
    "Error: nu::shell::sample",
    "It broke.",
    "At a.nu:1:5: a tree",
    "The line is: 1 + oak",
    "Help: Mend it.",
  ]);
});

Deno.test("a progress line shows the share done and the time left, or a spinner", () => {
  const state = { label: "a\x1b.iso", done: 5e6, total: 20e6, elapsedMs: 1000 };
  assert.equal(progressLine(state, 75), "a\\u{1b}.iso [==>        ] 5.0 MB / 20.0 MB, 5.0 MB/s, 3sec left");
  assert.match(progressLine({ ...state, label: "", total: undefined }, 80), /^[⠀-⣿] 5\.0 MB, 5\.0 MB\/s$/);
});

Deno.test("every character is as wide as string-width says", () => {
  const differing = [];
  for (const [from, to] of [[0x483, 0x4e00], [0xa000, 0x1f1e6], [0x1f200, 0x20100], [0xe0000, 0xe1100]]) {
    for (let code = from; code < to; code++) {
      if (unusualWidth(code) !== stringWidth(String.fromCodePoint(code))) differing.push(code.toString(16));
    }
  }
  assert.deepEqual(differing, []);
});
