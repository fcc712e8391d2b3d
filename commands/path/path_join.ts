import { command } from "../../engine/runtime/mod.ts";
import {
  coerceText,
  collect,
  IS_WINDOWS,
  isList,
  joinPath,
  joinPaths,
  pollInterrupt,
  Rec,
  unsupportedInput,
  type Value,
  wrongInput,
} from "../../engine/values/mod.ts";
import { asText } from "../strings/_text.ts";

const FIELDS = ["parent", "stem", "extension"];

export default command({
  name: "path join",
  summary: "Put a path together from parts.",
  details: "The input is a path, a list of parts, or what `path parse` gives. An absolute part starts the path again.",
  searchTerms: ["append", "combine"],
  io: [["string", "string"], ["list<string>", "string"], ["record", "string"], ["table", "list<string>"]],
  rest: { append: ["string", "Parts to add at the end."] },
  isConst: true,
  keepsMetadata: true,
  examples: [
    { about: "Add parts", code: "'/srv' | path join logs may.txt", gives: "'/srv/logs/may.txt'" },
    {
      about: "Change an extension",
      code: "'a/b.md' | path parse | update extension html | path join",
      gives: "'a/b.html'",
    },
    { about: "Join a list of parts", code: "[srv logs may.txt] | path join", gives: '"srv/logs/may.txt"' },
    { about: "An absolute part starts again", code: "'srv' | path join /etc hosts", gives: '"/etc/hosts"' },
  ],
  run({ append }, input) {
    const value = collect(input);
    const finish = (start: Value): string =>
      joinPaths([start instanceof Rec ? unparse(start) : asText(start), ...append]);
    if (!isList(value)) return finish(value);
    if (value.every((part) => typeof part !== "object")) {
      return finish(joinPaths(value.values().map(partText)));
    }
    return value.map((row) => {
      if (row instanceof Rec) return finish(row);
      throw wrongInput("list<string> or table", value);
    });
  },
});

function partText(part: Value): string {
  pollInterrupt();
  return coerceText(part);
}

function unparse(parsed: Rec): string {
  const stray = parsed.keys.find((key) => !FIELDS.includes(key) && !(IS_WINDOWS && key === "prefix"));
  if (stray !== undefined) throw unsupportedInput(`a path has a parent, a stem and an extension, but no '${stray}'`);
  const [parent, stem, extension] = FIELDS.map((key) => parsed.has(key) ? coerceText(parsed.get(key)!) : "");
  const name = extension === "" ? stem : `${stem}.${extension}`;
  return name === "" ? parent : joinPath(parent, name);
}
