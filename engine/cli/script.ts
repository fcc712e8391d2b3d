// Running a script or `-c`, and then its `main`.
import { type CustomDecl, positionalAt, type Signature, visibleNames } from "../analysis/mod.ts";
import { ioError } from "../host/mod.ts";
import { enterFile } from "../runtime/mod.ts";
import { isSandboxFlag } from "../sandbox/flags.ts";
import type { Session } from "../session/mod.ts";
import { baseNameOf, ByteStream, expandPath, type Output, quote } from "../values/mod.ts";

export function runCommands(session: Session, code: string, args: readonly string[]): void {
  const firstDecl = session.engine.program.decls.length;
  const block = session.parse("source", code);
  const { decls } = session.engine.program;
  const main = decls.length > firstDecl ? decls[session.engine.findDecl("main") ?? -1] : undefined;
  const isOwn = main?.kind === "custom" && main.span.start >= block.span.start && main.span.end <= block.span.end;
  if (isOwn) runMain(session, mainsOf(session, firstDecl), args);
  else session.run(block, inputOf(session));
}

export function runScript(session: Session, written: string, args: readonly string[]): void {
  const { engine } = session;
  const found = engine.sources.find(expandPath(written, engine.frame.env.cwd, engine.home));
  if (!found) {
    throw ioError("file_not_found", "The script does not exist.", written, "To run code, use `nuts -c CODE`.");
  }
  const { path } = found;
  engine.frame.env = enterFile(engine.frame.env, path).with("PROCESS_PATH", written);
  const firstDecl = engine.program.decls.length;
  const text = engine.sources.read(path);
  if (text.startsWith("#!")) noteIgnoredGrants(session, written, text.split("\n", 1)[0]);
  const block = session.parse(path, text, { path });
  const mains = mainsOf(session, firstDecl);
  // Help and errors call the script by its own name.
  for (const [name, signature] of mains) signature.name = name.replace("main", () => baseNameOf(path));
  if (!mains.has("main")) return session.run(block, inputOf(session));
  session.run(block);
  if (!engine.hasReturned) runMain(session, mains, args);
}

/** Only the system reads a script's first line, so `nuts tool.nu` does not confine what `./tool.nu` would. */
function noteIgnoredGrants({ options, host }: Session, script: string, shebang: string): void {
  const given = options.sandbox?.map(([name]) => name) ?? [];
  const ignored = shebang.split(/\s+/).filter((word) => isSandboxFlag(word) && !given.includes(word.split("=")[0]));
  if (ignored.length === 0 || given.includes("--learn")) return;
  const effect = given.length === 0 ? "so it runs with no sandbox" : "and only the flags given here count";
  const note = `nuts: ${script} has ${ignored.join(" ")} in its first line, which is ignored, ${effect}.`;
  host.stdio.write(
    "stderr",
    `${note.replace(/\p{C}/gu, "?")} To use those flags, run it by its path, without \`nuts\`.\n`,
  );
}

function inputOf({ options, host }: Session): Output | undefined {
  return options.stdin ? new ByteStream(host.stdio.readChunks()) : undefined;
}

/** `main` and its subcommands, as defined since `firstDecl`. */
function mainsOf({ engine }: Session, firstDecl: number): Map<string, Signature> {
  const mains = [...visibleNames(engine.scope, "decls")].filter(([name, id]) =>
    /^main( |$)/.test(name) && id >= firstDecl && engine.program.decls[id].kind === "custom"
  );
  return new Map(mains.map(([name, id]) => [name, (engine.program.decls[id] as CustomDecl).signature]));
}

function runMain(session: Session, mains: ReadonlyMap<string, Signature>, args: readonly string[]): void {
  const nameOf = (length: number): string => ["main", ...args.slice(0, length)].join(" ");
  let length = Math.min(args.length, session.engine.scope.longestName);
  while (!mains.has(nameOf(length)) || args.slice(0, length).some((word) => /\s/.test(word))) length--;
  const words = asSource(mains.get(nameOf(length))!, args.slice(length));
  session.run(session.parse("<commandline>", [nameOf(length), ...words].join(" ")), inputOf(session));
}

/** The arguments as Nu source. They are read as literals, but never as code, and a string parameter takes any word. */
function asSource(signature: Signature, args: readonly string[]): string[] {
  let position = 0;
  let pendingFlag: string | undefined;
  let flagsHaveEnded = false;
  // A wrapped `main` gets an unknown flag as it is written, quotes included. So one whose value needs quotes is spread
  // from a list instead, which has to wait until the named parameters have their arguments.
  const waiting: string[] = [];
  const spread = (): string[] =>
    waiting.length === 0 ? [] : [`...[${waiting.splice(0).map((word) => quote(word)).join(" ")}]`];
  const words = args.flatMap((word) => {
    const valueKind = pendingFlag;
    pendingFlag = undefined;
    if (valueKind) return literalWord(word, valueKind);
    const [, name, value] = /^(--[\w-]+|-[a-zA-Z]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (word === "--" && !flagsHaveEnded) {
      flagsHaveEnded = !signature.takesUnknown;
      return word;
    }
    if (name === undefined || flagsHaveEnded) {
      const parameter = positionalAt(signature, position++);
      return [...parameter === signature.rest ? spread() : [], literalWord(word, parameter?.shape.kind ?? "any")];
    }
    const flag = signature.flags.find((each) =>
      name.startsWith("--") ? each.name === name.slice(2) : each.short === name.at(-1)
    );
    if (
      !flag && signature.takesUnknown && (waiting.length > 0 || literalWord(value ?? name, "any") !== (value ?? name))
    ) {
      waiting.push(word);
      return [];
    }
    if (value !== undefined) return `${name}=${literalWord(value, flag?.shape.kind ?? "any")}`;
    if (flag && !flag.isSwitch) pendingFlag = flag.shape.kind;
    return word;
  });
  return [...words, ...spread()];
}

function literalWord(word: string, kind: string): string {
  const looksLikeSyntax = /^$|[\s"'`()[\]{}\\;|#]|^\$|^[-+*/]{0,2}=$|^[a-z\d+]*>[>&\d]*$|^&&$/.test(word);
  const isText = kind === "string" ||
    (["path", "directory", "glob"].includes(kind) && /^(?:true|false|null)$/.test(word));
  return looksLikeSyntax || isText ? quote(word) : word;
}
