// What is written as in bash, and is valid Nu too, but means something else.
import { childrenOf } from "../../../analysis/mod.ts";
import type { Span } from "../../../base/mod.ts";
import type { LintedFile } from "../linted_file.ts";
import type { Fix, Report, Rule } from "../rule.ts";
import { isVariableAt, plainStrings } from "../strings.ts";

/** Words that bash acts on, and that Nu passes on as arguments. The last of each is Nu's way to write its sign. */
const OPERATORS: readonly (readonly [word: RegExp, help: string, replacement?: string])[] = [
  [/^1?>>/, "To append to a file, write `o>>`.", "o>> "],
  [/^1?>&2$/, "To write to standard error, use `print --stderr`."],
  [/^1?>(?!=)/, "To write to a file, write `o>`.", "o> "],
  [/^2>>/, "To append errors to a file, write `e>>`.", "e>> "],
  [/^2>(?!&)/, "To write errors to a file, write `e>`.", "e> "],
  [/^&>/, "To write both streams to a file, write `o+e>`.", "o+e> "],
  [/^<$/, "To read a file, start with `open --raw FILE |`."],
  [/^<<[<-]?(?:["']?[A-Z]+["']?)?$/, "Pipe a string into the command."],
  [/^&$/, "To run it in the background, use `job spawn { … }`."],
  [/^\\$/, "To spread a command over lines, put it in parentheses."],
];

/** Words of bash's own, for which Nu looks for a program. */
const KEYWORDS: Readonly<Record<string, string>> = {
  then: "Write `if condition { … }`.",
  elif: "Write `} else if condition {`.",
  fi: "A block ends with `}`.",
  done: "A block ends with `}`.",
  esac: "Write `match value { … }`.",
  local: "Write `let name = value`.",
  declare: "Write `let name = value`.",
  readonly: "Write `const name = value`.",
  unset: "Write `hide-env NAME`.",
  function: "Write `def name [parameters] { … }`.",
  shift: "Take the arguments as parameters of `main`.",
  set: "Remove it: a failure ends a Nu script anyway.",
};

/** The built-in commands that people write as they would the programs of those names. */
const LIKE_PROGRAMS = new Set(["echo", "print", "ls", "rm", "cp", "mv", "touch", "mkdir", "open"]);

export const bashHabit: Rule = {
  name: "bash-habit",
  *check(file) {
    // Such a file is a script for both shells, whose first lines hand the rest to Nu.
    if (/^#!.*\b(?:ba|z|da)?sh\b/.test(file.syntax.file.bytes)) return;
    yield* inCommands(file);
    yield* inStrings(file);
  },
};

function* inCommands(file: LintedFile): Iterable<Report> {
  for (const command of file.expressions) {
    const isExternal = command.kind === "external";
    if (!isExternal && (command.kind !== "call" || !LIKE_PROGRAMS.has(file.builtinOf(command)!))) continue;
    const words = childrenOf(file.program, command).filter(({ span }) => span.start >= command.span.start);
    const name = isExternal ? file.text(command.span).split(/\s/, 1)[0] : "";
    const isKeyword = name === "set"
      ? /^set [-+][a-z]+\b/.test(file.text(command.span))
      : Object.hasOwn(KEYWORDS, name);
    if (isKeyword && !file.hasErrors) {
      yield {
        span: words[0].span,
        message: `Nu has no \`${name}\`, and looks for a program of that name.`,
        help: KEYWORDS[name],
      };
    }
    // These hand their words to another shell, or compare with them.
    if (/^\^?(?:ssh|cmd(?:\.exe)?|adb|test|expr|find|pwsh|powershell(?:\.exe)?)$/.test(name)) continue;
    for (const { span } of words.slice(isExternal ? 1 : 0)) {
      const text = file.text(span);
      const [pattern, help, replacement] = OPERATORS.find(([word]) => word.test(text)) ?? [];
      if (!pattern) continue;
      const fix = replacement === undefined ? undefined : rewriting(span, text.replace(pattern, replacement).trimEnd());
      yield { span, message: `\`${text}\` is passed to the command as an argument.`, help: help!, fix };
    }
  }
}

function* inStrings(file: LintedFile): Iterable<Report> {
  for (const { literal, source } of plainStrings(file)) {
    if (source[0] !== '"') continue;
    // A string in a record is mostly a setting for some other program, which expands what it finds there.
    const holder = [...file.ancestorsOf(literal)].find(({ kind }) => kind !== "list");
    const isData = holder?.kind === "record" &&
      !/^(?:load|with)-env$/.test(file.builtinOf(file.parentOf(holder)) ?? "");
    // `($name)` is the business of the rule about a missing `$`.
    const expansion = [...source.matchAll(/(?<![(\\`])\$(?:\{(\w+)\}|(\w+)|\((?:pwd|date|whoami|hostname)\b[^()]*\))/g)]
      .find(([, braced, bare]) => {
        const name = braced ?? bare;
        if (name !== undefined && isVariableAt(file, name, literal)) return true;
        return !isData && (name === undefined || /^(?:HOME|PATH|PWD|USER)$/.test(name));
      });
    if (!expansion) continue;
    const name = expansion[1] ?? expansion[2];
    const code = name === undefined
      ? expansion[0].slice(1)
      : `($${isVariableAt(file, name, literal) ? "" : "env."}${name})`;
    const fix = source.includes("(")
      ? undefined
      : rewriting(literal.span, `$${source.replaceAll(expansion[0], () => code)}`);
    yield {
      span: literal.span,
      message: `\`${expansion[0]}\` is not expanded in a string.`,
      help: `Write \`$"${code}"\`.`,
      fix,
    };
  }
}

/** It makes the code do what was meant, which is not what it does, so it is never safe. */
function rewriting(span: Span, text: string): Fix {
  return { title: `Write ${text}`, edits: [{ span, text }], isSafe: false };
}
