// The built package: a core that every start loads, and parts that load at first use.
import * as esbuild from "esbuild";
import { commandFiles } from "../../engine/session/builtins.ts";
import { checkedLazyPaths } from "../index/lazy_parts.ts";
import { filesIn, ROOT } from "../project_files.ts";
import { commandOutlines } from "./command_outlines.ts";
import { partFile, PROGRAM_SERVER } from "./loader.ts";
import { COMMON_OPTIONS } from "./options.ts";
import { buildParts, type CoreImport } from "./parts.ts";
import { returningExports, scriptText } from "./script_text.ts";
import { SECTION_ENTRIES, sectionStandIns } from "./sections.ts";

const API = "engine/embedding/api/mod.ts";

/** What the core holds is what these import. Every command needs the last, which costs less here than in a file. */
const CORE_ROOTS = [API, "engine/cli/mod.ts", "engine/runtime/command.ts"];

const CORE_OPTIONS = { ...COMMON_OPTIONS, plugins: [...COMMON_OPTIONS.plugins, sectionStandIns()] };

let exportedNames: string[] | undefined;

export async function buildPackage(folder: string): Promise<void> {
  const core = new Set(Object.keys((await analyse(CORE_ROOTS)).inputs));
  const commands = [...commandFiles().values()].map((file) => `commands/${file}`);
  const entries = [...new Set([...commands, ...checkedLazyPaths(), ...SECTION_ENTRIES])];
  const parts = await buildParts(entries.filter((path) => !core.has(path)), core);
  Deno.mkdirSync(`${folder}/parts`, { recursive: true });
  const write = (name: string, text: string): void => Deno.writeTextFileSync(`${folder}/${name}`, text);
  for (const [name, script] of parts.scripts) write(`parts/${name}`, script);
  write("parts/core.js", await buildCore(entries.filter((path) => core.has(path)), parts.coreImports));
  for (const [name, text] of await commandOutlines(Deno.realPathSync(folder), commands)) write(`parts/${name}`, text);
  write("parts/supervisor.js", await largeScript("supervisor.js", 'export * from "./scripts/build/supervisor.ts";'));
  for (const [name, code] of Object.entries(await entryCode())) write(name, await entryModule(code));
  for (const path of [...filesIn("stdlib"), "README.md", "LICENSE"]) {
    Deno.mkdirSync(`${folder}/${path}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.copyFileSync(ROOT + path, `${folder}/${path}`);
  }
  await esbuild.stop();
}

async function analyse(entryPoints: string[]): Promise<esbuild.Metafile> {
  return (await esbuild.build({ ...CORE_OPTIONS, entryPoints, outdir: "unused", metafile: true })).metafile;
}

async function buildCore(entries: readonly string[], imports: readonly CoreImport[]): Promise<string> {
  const binding = ({ path, name }: CoreImport, index: number): string =>
    `import ${name === "*" ? `* as s${index}` : `{ ${name} as s${index} }`} from "./${path}";`;
  const contents = `
    import "./engine/platform/portable/deno_version.ts";
    import { installLoader } from "./scripts/build/loader.ts";
    export * from "./${API}";
    export { main } from "./engine/cli/main.ts";
    ${imports.map(binding).join("\n")}
    ${entries.map((path, index) => `import * as e${index} from "./${path}";`).join("\n")}
    export const load = installLoader(
      import.meta.url,
      { ${entries.map((path, index) => `"${path}": () => e${index}`).join(", ")} },
      () => [${imports.map((_, index) => `s${index}`).join(", ")}],
    );`;
  return await largeScript("core.js", contents, CORE_OPTIONS);
}

async function bundle(contents: string, options: esbuild.BuildOptions = {}): Promise<string> {
  const stdin = { contents, resolveDir: ROOT, loader: "ts" } as const;
  return (await esbuild.build({ ...COMMON_OPTIONS, ...options, stdin, write: false })).outputFiles[0].text;
}

async function largeScript(name: string, contents: string, options: esbuild.BuildOptions = {}): Promise<string> {
  const define = { ...COMMON_OPTIONS.define, "import.meta.main": "false", "import.meta.url": "$$root" };
  return scriptText(name, "$$root", returningExports(await bundle(contents, { ...options, define })));
}

function entryModule(code: string): Promise<string> {
  const head = 'import { runScript } from "./scripts/build/run_script.ts";';
  return bundle(`${head}\n${code}`, { external: ["./shell.js", "*/parts/core.js"] });
}

/** The modules that Deno starts with. */
async function entryCode(): Promise<Record<string, string>> {
  const core = 'runScript(import.meta, "core.js")';
  const languageFiles = ["core.js", ...SECTION_ENTRIES.map(partFile)];
  return {
    "mod.js": await importedCode(""),
    // The engine cannot load a user's module while this one is still running.
    "shell.js": `Promise.resolve().then(${core}.main);`,
    // In a worker, only a module gets the code cache. Without the cache, as in a sandbox, a module is the slower way.
    "worker.js": `import imported from "./parts/core.js"; runScript(import.meta, "core.js", imported).load(self.name);`,
    "sandboxed_worker.js": `${core}.load(self.name);`,
    "programs.js": `import "./${PROGRAM_SERVER}";`,
    // Naming shell.js has Deno cache its analysis of it, which a sandbox's engine can read but may not write.
    "supervisor.js": `runScript(import.meta, "supervisor.js").superviseIfAsked(${
      JSON.stringify(languageFiles)
    }); await import("./shell.js");`,
  };
}

/** The `mod.js` for a package that lies in the folder `inner` below it. */
export async function publicEntry(inner: string): Promise<string> {
  const text = await entryModule(await importedCode(inner));
  await esbuild.stop();
  return text;
}

// Importing needs no permission, which reading a script would. Shortened names would show in what an embedder logs.
// Deno saves the code cache of modules on a turn of the event loop, which the shell would never give it.
async function importedCode(inner: string): Promise<string> {
  exportedNames ??= Object.values((await analyse([API])).outputs)[0].exports;
  return `
    import imported from "./${inner}parts/core.js";
    const core = runScript({ url: new URL("./${inner}mod.js", import.meta.url).href }, "core.js", imported);
    export const { ${exportedNames.join(", ")} } = core;
    for (const name of ${JSON.stringify(exportedNames)}) Object.defineProperty(core[name], "name", { value: name });
    if (import.meta.main) Deno.stat(new URL(import.meta.url)).then(core.main);`;
}
