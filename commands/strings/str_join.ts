import { command } from "../../engine/runtime/mod.ts";
import {
  ByteStream,
  DateTime,
  encodeUtf8,
  isList,
  joinedText,
  type List,
  listOf,
  ListStream,
  Range,
  type Value,
  wrongInput,
} from "../../engine/values/mod.ts";

export default command({
  name: "str join",
  summary: "Join the items of a list into one string.",
  searchTerms: ["collect", "concatenate"],
  io: [["list<any>", "string"], ["string", "string"]],
  optional: { separator: ["string", "The text to put between items."] },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Make a version number", code: "[1 4 2] | str join '.'", gives: "'1.4.2'" },
    { about: "Join with nothing between", code: "[n u t] | str join", gives: '"nut"' },
  ],
  optimiser: (quick) => {
    // A number's digits come several times faster than a bigint's.
    const textOf = (item: Value): string => typeof item === "string" ? item : `${quick.unbox(item)}`;
    const run = (input: Value, separator: Value = ""): string | undefined =>
      isList(input) && typeof separator === "string" &&
        input.every((item) => typeof item !== "object" && typeof item !== "number")
        ? joinedTexts(input.map(textOf), separator)
        : undefined;
    // The command gives a stream of text, which differs from a string until it is collected.
    const shortcuts = [[], ["separator"]].map((args) => ({ args, run, takesList: true, onlyIfCollected: true }));
    return { shortcuts, readsAll: "if collected" };
  },
  run({ separator = "" }, input, call) {
    if (input instanceof Range) throw wrongInput("list or string", input);
    if (input instanceof ByteStream) return new ByteStream(input, "string");
    const textOf = (item: Value): string =>
      typeof item === "string" ? item : item instanceof DateTime ? item.toRfc2822() : call.text(item, "\n");
    return new Joined(input instanceof ListStream ? input : listOf(input), textOf, separator);
  },
});

/** A few pieces are joined without a copy, as the first may be a long string that a loop is adding to. */
function joinedTexts(items: readonly string[], separator: string): string {
  if (items.length > 4 || items.length === 0) return items.join(separator);
  return items.slice(1).reduce((text, item) => joinedText(text, separator + item), items[0]);
}

/** A stream of text that, when it is only collected, never becomes bytes. */
class Joined extends ByteStream {
  constructor(
    private readonly items: List | ListStream,
    private readonly textOf: (item: Value) => string,
    private readonly separator: string,
  ) {
    super([], "string");
  }

  override *[Symbol.iterator](): Generator<Uint8Array> {
    for (const text of this.textChunks()) yield encodeUtf8(text);
  }

  override *textChunks(): Generator<string> {
    if (isList(this.items)) return yield this.#whole();
    let before = "";
    for (const item of this.items) {
      yield before + this.textOf(item);
      before = this.separator;
    }
  }

  override collect(): string | Uint8Array {
    return this.type === "binary" ? encodeUtf8(this.#whole()) : this.#whole();
  }

  #whole(): string {
    return listOf(this.items).map(this.textOf).join(this.separator);
  }
}
