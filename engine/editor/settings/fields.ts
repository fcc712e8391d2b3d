import {
  describeData,
  invalidValue,
  type NuError,
  Rec,
  shellError,
  typeMismatch,
  type Value,
} from "../../values/mod.ts";

/** Reads the fields of a record in the config. `owner` says which, for errors. */
export class Fields {
  readonly #record: Rec;

  constructor(value: Value, readonly owner: string) {
    if (!(value instanceof Rec)) throw typeMismatch(`${owner} needs a record, but has ${describeData(value)}`);
    this.#record = value;
  }

  /** Null counts as left out. */
  optional(name: string): Value | undefined {
    return this.#record.get(name) ?? undefined;
  }

  required(name: string): Value {
    const value = this.#record.get(name);
    if (value !== undefined) return value;
    throw shellError("missing_required_column", `The field '${name}' is missing from ${this.owner}.`);
  }

  text(name: string): string {
    const value = this.required(name);
    if (typeof value !== "string" && typeof value !== "bigint") throw this.#mismatch(name, "a string");
    return String(value);
  }

  character(name: string): string {
    const text = this.text(name);
    if ([...text].length !== 1) throw this.invalid("one character", text);
    return text;
  }

  /** One of some words, in any case and with or without underscores. */
  choice<const Word extends string>(name: string, words: readonly Word[], fallback?: Word): Word {
    if (fallback !== undefined && this.optional(name) === undefined) return fallback;
    const text = this.text(name);
    const word = findWord(words, text);
    if (word === undefined) {
      throw this.invalid(words.length > 8 ? `a name that \`keybindings list\` shows` : words.join(" or "), text);
    }
    return word;
  }

  number(name: string, fallback?: number): number {
    const value = fallback === undefined ? this.required(name) : this.optional(name) ?? BigInt(fallback);
    if (typeof value !== "bigint") throw this.#mismatch(name, "an int");
    return Number(value);
  }

  flag(name: string, fallback: boolean = false): boolean {
    const value = this.optional(name) ?? fallback;
    if (typeof value !== "boolean") throw this.#mismatch(name, "a bool");
    return value;
  }

  invalid(expected: string, got: string): NuError {
    return invalidValue(`${expected} in ${this.owner}`, `'${got}'`);
  }

  #mismatch(name: string, expected: string): NuError {
    return typeMismatch(`'${name}' in ${this.owner} must be ${expected}, not ${describeData(this.#record.get(name)!)}`);
  }
}

const bareWords = new WeakMap<readonly string[], string[]>();

function bare(word: string): string {
  return word.toLowerCase().replaceAll("_", "");
}

/** The one of `words` that `text` spells, in any case and with or without underscores. */
export function findWord<Word extends string>(words: readonly Word[], text: string): Word | undefined {
  if (!bareWords.has(words)) bareWords.set(words, words.map(bare));
  return words[bareWords.get(words)!.indexOf(bare(text))];
}
