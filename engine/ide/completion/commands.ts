// Completes the names of commands, and of the programs on PATH.
import { signatureOf } from "../../analysis/mod.ts";
import { type Host, unlessFailed } from "../../host/mod.ts";
import { searchFolders } from "../../host/processes.ts";
import type { Engine } from "../../runtime/mod.ts";
import { joinPath } from "../../values/mod.ts";
import type { Candidate, Completion, Request } from "./request.ts";

const TYPE_NAMES = {
  builtin: "built-in",
  custom: "custom",
  alias: "alias",
  extern: "external",
  plugin: "plugin",
} as const;

/** Undefined for an older spelling, which is not offered. */
export function commandCandidate(engine: Engine, value: string, id: number): Candidate | undefined {
  const decl = engine.program.decls[id];
  const builtin = decl.kind === "builtin" ? engine.commands.outlineOf(decl.name) : undefined;
  if (builtin?.isHidden) return undefined;
  const description = builtin?.summary ?? signatureOf(engine, id).summary;
  const signature = () => decl.kind === "builtin" ? engine.builtinFacts(decl.name).signature : decl.signature;
  return {
    value,
    description,
    signature,
    kind: "command",
    type: builtin?.isKeyword ? "keyword" : TYPE_NAMES[decl.kind],
  };
}

/** The commands that start with `parent`, which is typed already unless it `isImplied`, as `attr ` is after `@`. */
export function completeCommands(request: Request, parent: string = "", isImplied: boolean = false): Completion[] {
  const { engine } = request;
  const typed = request.typed.replace(/\s+/g, " ").slice(isImplied ? 0 : parent.length);
  const names = engine.commandNames().filter((name) => name.startsWith(parent));
  return request.select(names, (name) => name.slice(parent.length), typed).flatMap(([name, offsets]) => {
    const candidate = commandCandidate(engine, isImplied ? name.slice(parent.length) : name, engine.findDecl(name)!);
    const lead = isImplied ? [] : Array.from(parent, (_, index) => index);
    return candidate
      ? [
        request.place({
          ...candidate,
          appendsSpace: !isImplied,
          matched: [...lead, ...offsets.map((offset) => offset + lead.length)],
        }),
      ]
      : [];
  });
}

/** Commands, and then programs. A program that a command hides is offered behind `^`. */
export function completeHead(request: Request): Completion[] {
  const commands = new Map(completeCommands(request).map((command) => [command.value, command]));
  const programs = completePrograms(request).flatMap((program): Completion[] => {
    const hider = commands.get(program.value);
    if (!hider) return [program];
    const matched = program.matched!.map((offset) => offset + 1);
    const builtin = hider.type === "built-in" ? [{ ...hider, value: `%${hider.value}`, matched }] : [];
    return [...builtin, { ...program, value: `^${program.value}`, matched }];
  });
  return [...commands.values(), ...programs];
}

export function completePrograms(request: Request): Completion[] {
  const { engine: { host }, env } = request;
  const { external: { enable, max_results }, cache_size } = env.config.completions;
  if (!enable || request.typed === "") return [];
  const listings = host.use(FolderListings);
  const files = searchFolders(env).flatMap((folder) =>
    listings.namesIn(folder, cache_size).map((name) => ({ name, folder }))
  );
  const found = new Map<string, Completion>();
  for (const [{ name, folder }, matched] of request.select(files, (file) => file.name)) {
    if (found.size >= max_results) break;
    const info = found.has(name) ? undefined : unlessFailed(() => host.files.tryStat(joinPath(folder, name)));
    if (info?.isFile && info.mode! & 0o111) {
      found.set(name, request.place({ value: name, kind: "command", type: "external", matched }));
    }
  }
  return [...found.values()];
}

/** What the folders of PATH hold, remembered until each changes. */
class FolderListings {
  readonly #known = new Map<string, { readonly changedAt: number | undefined; readonly names: readonly string[] }>();

  constructor(private readonly host: Host) {}

  namesIn(folder: string, capacity: number): readonly string[] {
    return unlessFailed(() => {
      const changedAt = this.host.files.tryStat(folder)?.mtime?.getTime();
      let listing = this.#known.get(folder);
      if (!listing || listing.changedAt !== changedAt) {
        listing = {
          changedAt,
          names: this.host.files.readFolder(folder).map(({ name }) => name),
        };
      }
      this.#known.delete(folder);
      this.#known.set(folder, listing);
      while (this.#known.size > Math.max(0, capacity)) this.#known.delete(this.#known.keys().next().value!);
      return listing.names;
    }) ?? [];
  }
}
