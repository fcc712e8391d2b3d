import { paint } from "../../render/style.ts";
import { counted, editCell, isList, member, NuError, Rec, type Value } from "../../values/mod.ts";
import { type Frame, frameOf } from "../canvas.ts";
import { chordOf, type Size, type TerminalEvent } from "../keys.ts";
import { boxed, fit, scrolledTo, wrapWords } from "../layout.ts";
import { oneLine } from "../styled_text.ts";
import type { Finished, Widget } from "../widget.ts";
import { columnStep, rowAfter } from "./navigation.ts";
import { TextField } from "./text_field.ts";

export type TreePath = readonly (string | number)[];

/** What the editor needs from the shell. Any but `describe` may throw a `NuError`. */
export interface TreeServices {
  readonly title: string;
  write(value: Value): string;
  read(text: string): Value;
  describe(path: TreePath, value: Value): string;
  /** Called with the whole tree after each edit, which is dropped if it throws. */
  check?(root: Value): void;
  /** Stores the tree, and says where. */
  save?(root: Value): string;
}

interface Node {
  readonly path: TreePath;
  readonly value: Value;
}

const SELECTED_STYLE = "7";
const FAULT_STYLE = "31";
const BROWSING_KEYS = " Arrows: move and fold   Enter, e: edit   Ctrl-S: save   q: quit   Ctrl-C: discard";
const EDITING_KEYS = " Enter: apply   Esc: cancel";

export function branchesOf(value: Value): (readonly [key: string | number, value: Value])[] | undefined {
  return value instanceof Rec ? value.entries() : isList(value) ? [...value.entries()] : undefined;
}

/** A tree of values beside the one being looked at or edited. The result is the tree; undefined after Ctrl-C. */
export class TreeEditor implements Widget<Value | undefined> {
  readonly #unfolded = new Set<string>();
  #row = 0;
  #top = 0;
  #height = 1;
  #field: TextField | undefined;
  #message = "";

  constructor(private root: Value, private readonly services: TreeServices) {}

  get #nodes(): Node[] {
    const below = ({ path, value }: Node): Node[] =>
      (branchesOf(value) ?? []).flatMap(([key, value]) => {
        const node = { path: [...path, key], value };
        return this.#unfolded.has(idOf(node.path)) ? [node, ...below(node)] : [node];
      });
    const top = { path: [], value: this.root };
    return branchesOf(this.root)?.length ? below(top) : [top];
  }

  frame({ columns, rows }: Size): Frame {
    const { services } = this;
    const nodes = this.#nodes;
    const { path, value } = nodes[this.#row];
    const leftWidth = Math.floor(columns * 0.45) - 2;
    const rightWidth = Math.max(1, columns - leftWidth - 4);
    this.#height = Math.max(4, rows - 3);
    this.#top = scrolledTo(this.#row, this.#top, this.#height);
    const filled = (lines: readonly string[]): string[] =>
      Array.from({ length: this.#height }, (_, row) => lines[row] ?? "");
    const tree = nodes.slice(this.#top, this.#top + this.#height)
      .map((node, offset) =>
        paint(fit(this.#label(node), leftWidth), this.#top + offset === this.#row ? SELECTED_STYLE : "")
      );
    const edited = this.#field?.view(rightWidth);
    const details = [
      edited?.text ?? oneLine(services.write(value)),
      "",
      ...wrapWords(services.describe(path, value), rightWidth),
    ];
    const right = boxed(filled(details), rightWidth, oneLine(path.join(".")));
    const lines = boxed(filled(tree), leftWidth, services.title).map((line, row) => line + right[row]);
    const footer = this.#message || (edited ? EDITING_KEYS : BROWSING_KEYS);
    return frameOf([...lines, footer], columns, edited && { row: 1, column: leftWidth + 3 + edited.column });
  }

  handle(event: TerminalEvent): Finished<Value | undefined> | undefined {
    const chord = event.type === "key" ? chordOf(event) : "";
    if (chord === "control+c") return { result: undefined };
    if (chord === "q" && !this.#field) return { result: this.root };
    this.#message = "";
    try {
      if (!this.#field) this.#browse(chord);
      else if (chord === "Esc") this.#field = undefined;
      else if (chord.endsWith("Enter") || chord === "control+s") this.#apply(this.#field.text);
      else this.#field.handle(event);
    } catch (thrown) {
      if (!(thrown instanceof NuError)) throw thrown;
      const { message, labels } = thrown.inner[0] ?? thrown;
      this.#message = paint(oneLine(` ${message} ${labels[0]?.text ?? ""}`), FAULT_STYLE);
    }
  }

  #browse(chord: string): void {
    const nodes = this.#nodes;
    const { path, value } = nodes[this.#row];
    const id = idOf(path);
    const isBranch = !!branchesOf(value)?.length;
    const activates = chord === "Enter" || chord === " ";
    this.#row = rowAfter(chord, this.#row, nodes.length, this.#height) ?? this.#row;
    if (chord === "control+s") {
      this.#message = ` ${this.services.save?.(this.root) ?? "The changes apply when you quit."}`;
    } else if (chord === "e" || chord === "Tab" || (activates && !isBranch)) {
      this.#field = new TextField(this.services.write(value));
    } else if (isBranch && (columnStep(chord) > 0 || (activates && !this.#unfolded.has(id)))) this.#unfolded.add(id);
    else if ((activates || columnStep(chord) < 0) && !this.#unfolded.delete(id) && path.length > 1) {
      this.#row = nodes.findIndex((node) => idOf(node.path) === idOf(path.slice(0, -1)));
    }
  }

  #apply(text: string): void {
    const { path } = this.#nodes[this.#row];
    const value = this.services.read(text);
    const root = path.length === 0 ? value : editCell(this.root, path.map((key) => member(key)), "update", () => value);
    this.services.check?.(root);
    this.root = root;
    this.#field = undefined;
  }

  #label({ path, value }: Node): string {
    const count = branchesOf(value)?.length;
    const indent = "  ".repeat(Math.max(0, path.length - 1));
    if (!count) return oneLine(`${indent}  ${path.at(-1) ?? ""}: ${this.services.write(value)}`);
    const size = isList(value) ? `[${counted(count, "item")}]` : `{${counted(count, "key")}}`;
    return oneLine(`${indent}${this.#unfolded.has(idOf(path)) ? "▾" : "▸"} ${path.at(-1)} ${size}`);
  }
}

function idOf(path: TreePath): string {
  return JSON.stringify(path);
}
