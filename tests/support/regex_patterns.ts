// Generators of regular expressions in Rust's syntax, and of text to try them on.
import fc from "fast-check";

const ATOMS = String.raw`a b A k é É 😀 1 \x20 \n . \w \W \d \D \s \S [ab] [^a] [a-zé] [^\w\n] [[:alpha:]] [[:^digit:]]`
  .concat(String.raw` [\w&&[^a]] [\w--\d] [a-k~~b-z] \pL \p{Lu} \P{Ll} \x{e9} \h`).split(" ");
const ANCHORS = String.raw`^ $ \A \z \b \B \< \> (?m:^) (?m:$)`.split(" ");
const REPEATS = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{,2}?", "{2,}"];

/** With `fancy`, patterns may look around too. */
export function patterns(fancy: boolean): fc.Arbitrary<string> {
  const openers = ["(", "(", "(?:", "(?i:", "(?s:", "(?U:"];
  return fc.letrec<{ pattern: string; piece: string; atom: string }>((tie) => ({
    pattern: fc.array(fc.array(tie("piece"), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((pieces) => pieces.join("")).join("|")),
    piece: fc.oneof(
      { arbitrary: tie("atom"), weight: 4 },
      { arbitrary: fc.tuple(tie("atom"), fc.constantFrom(...REPEATS)).map((pair) => pair.join("")), weight: 4 },
      { arbitrary: fc.constantFrom(...ANCHORS), weight: 1 },
      {
        arbitrary: fc.tuple(fc.constantFrom("(?=", "(?!", "(?<=", "(?<!"), fc.constantFrom(...ATOMS))
          .map(([opener, atom]) => `${opener}${atom})`),
        weight: fancy ? 1 : 0,
      },
    ),
    atom: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: fc.constantFrom(...ATOMS), weight: 3 },
      {
        arbitrary: fc.tuple(fc.constantFrom(...openers), tie("pattern")).map(([opener, body]) => `${opener}${body})`),
        weight: 1,
      },
    ),
  })).pattern;
}

export const asciiTexts: fc.Arbitrary<string> = fc.string({ unit: fc.constantFrom(..."aabAk1 \n_-"), maxLength: 8 });
export const texts: fc.Arbitrary<string> = fc.oneof(
  asciiTexts,
  fc.string({ unit: fc.constantFrom(..."aabAéÉ😀٣\u212a\u00a0 \n"), maxLength: 8 }),
);
