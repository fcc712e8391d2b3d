import { command } from "../../engine/runtime/mod.ts";
import { genericError } from "../../engine/values/mod.ts";
import { randomBelow } from "../../engine/lib/random/mod.ts";

const MAX_LENGTH = 128;
const SYMBOLS = "!\"#$%&'()*+,-./:;<=>?@[]^_`{|}~";

export default command({
  name: "random pass",
  summary: "Make a secure password.",
  searchTerms: ["password", "secret"],
  io: [["nothing", "string"]],
  flags: {
    chars: ["int", "How many characters, up to 128; 12 if not given.", "c"],
    "no-uppercase": ["switch", "Use no capital letters.", "u"],
    "no-lowercase": ["switch", "Use no small letters.", "l"],
    "no-numbers": ["switch", "Use no digits.", "n"],
    "no-symbols": ["switch", "Use no punctuation.", "s"],
    "include-ambiguous": ["switch", "Also use O, 0, l and 1."],
    "include-similar": ["switch", "Also use i, l and 1."],
    "require-each-type": ["switch", "Use at least one character of each kind that is allowed."],
  },
  examples: [
    { about: "A long password", code: "random pass --chars 30 | str length", gives: "30" },
    { about: "A PIN", code: "(random pass -uls --chars 6 --include-ambiguous) =~ '^\\d{6}$'", gives: "true" },
    { about: "Use no digits", code: "(random pass --no-numbers) =~ '\\d'", gives: "false" },
    {
      about: "Have at least one character of each kind",
      code: "(random pass --require-each-type) =~ '\\d'",
      gives: "true",
    },
  ],
  run(args, _, call) {
    const length = Number(args.chars ?? 12);
    const avoided = (args.includeAmbiguous ? "" : "O0") + (args.includeSimilar ? "" : "i") +
      (args.includeAmbiguous || args.includeSimilar ? "" : "l1");
    const kinds = [
      args.noUppercase ? "" : "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
      args.noLowercase ? "" : "abcdefghijklmnopqrstuvwxyz",
      args.noNumbers ? "" : "0123456789",
      args.noSymbols ? "" : SYMBOLS,
    ].filter(Boolean).map((kind) => [...kind].filter((character) => !avoided.includes(character)));
    if (kinds.length === 0) throw genericError("No characters are left to use.", "allow at least one kind");
    const required = args.requireEachType ? kinds : [];
    const shortest = Math.max(1, required.length);
    if (length < shortest || length > MAX_LENGTH) {
      throw genericError("Invalid length.", `must be from ${shortest} to ${MAX_LENGTH}`, call.spanOf("chars"));
    }
    const alphabet = kinds.flat();
    for (;;) {
      const password = Array.from({ length }, () => alphabet[Number(randomBelow(BigInt(alphabet.length)))]);
      if (required.every((kind) => password.some((character) => kind.includes(character)))) return password.join("");
    }
  },
});
