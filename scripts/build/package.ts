// The built package: a core that every start loads, and parts that load at first use.
import * as esbuild from "esbuild";
import { COMMAND_FILES } from "../../commands/index.ts";
import { COMMON_OPTIONS, ROOT } from "./options.ts";
import { buildParts, type CoreImport } from "./parts.ts";

/** Commands that most scripts use. In the core they cost less than a file each would. */
const COMMON_COMMANDS =
  "alias,break,const,continue,def,do,each,export def,export const,export use,export-env,for,get,if,length,let,loop,match,module,mut,print,return,try,use,where,while"
    .split(",");

const LAZY_PATH = /\b(?:lazy(?:<[^;]*?>)?|lazyPath|startWorker)\(\s*"([^"]+\.ts)"/g;

export async function buildPackage(folder: string): Promise<void> {
  const commandPath = (name: string): string => `commands/${COMMAND_FILES.get(name)}`;
  const core = await modulesUnder(["mod.ts", ...COMMON_COMMANDS.map(commandPath)]);
  const entries = [...new Set([...[...COMMAND_FILES.keys()].map(commandPath), ...lazyPaths()])];
  const parts = await buildParts(entries.filter((path) => !core.has(path)), core);
  Deno.mkdirSync(`${folder}/parts`, { recursive: true });
  for (const [name, script] of parts.scripts) Deno.writeTextFileSync(`${folder}/parts/${name}`, script);
  Deno.writeTextFileSync(
    `${folder}/core.js`,
    await buildCore(entries.filter((path) => core.has(path)), parts.coreImports),
  );
  Deno.writeTextFileSync(`${folder}/mod.js`, await entryScript());
  Deno.writeTextFileSync(`${folder}/supervisor.js`, await supervisorScript());
  Deno.writeTextFileSync(`${folder}/worker.js`, 'import { load } from "./core.js";\nload(self.name);\n');
  for (const path of [...filesIn("stdlib"), "README.md", "LICENSE"].filter(exists)) {
    Deno.mkdirSync(`${folder}/${path}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.copyFileSync(ROOT + path, `${folder}/${path}`);
  }
  await esbuild.stop();
}

/** The modules that these import, directly or not. */
async function modulesUnder(entryPoints: string[]): Promise<Set<string>> {
  const { metafile } = await esbuild.build({ ...COMMON_OPTIONS, entryPoints, outdir: "unused", metafile: true });
  return new Set(Object.keys(metafile.inputs));
}

function filesIn(folder: string): string[] {
  if (!exists(folder)) return [];
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : `${folder}/${name}`
  );
}

function exists(path: string): boolean {
  try {
    return Boolean(Deno.statSync(ROOT + path));
  } catch {
    return false;
  }
}

function lazyPaths(): string[] {
  const sources = [...filesIn("engine"), ...filesIn("commands")].map((path) => Deno.readTextFileSync(ROOT + path));
  return sources.flatMap((source) => [...source.matchAll(LAZY_PATH)].map((match) => match[1])).filter(exists);
}

async function buildCore(entries: readonly string[], imports: readonly CoreImport[]): Promise<string> {
  const binding = ({ path, name }: CoreImport, index: number): string =>
    `import ${name === "*" ? `* as s${index}` : `{ ${name} as s${index} }`} from "./${path}";`;
  const entry = (path: string, index: number): [string, string] =>
    path.startsWith("commands/") && !path.includes("/_")
      ? [`import e${index} from "./${path}";`, `"${path}": () => ({ default: e${index} })`]
      : [`import * as e${index} from "./${path}";`, `"${path}": () => e${index}`];
  const table = entries.map(entry);
  const contents = `
    import { installLoader } from "./scripts/build/loader.ts";
    export * from "./mod.ts";
    export { main } from "./engine/shell/main.ts";
    ${imports.map(binding).join("\n")}
    ${table.map(([statement]) => statement).join("\n")}
    export const load = installLoader(
      new URL("./", import.meta.url),
      { ${table.map(([, property]) => property).join(", ")} },
      () => [${imports.map((_, index) => `s${index}`).join(", ")}],
    );`;
  const { outputFiles } = await esbuild.build({
    ...COMMON_OPTIONS,
    stdin: { contents, resolveDir: ROOT, loader: "ts" },
    define: { "import.meta.main": "false" },
  });
  return outputFiles[0].text;
}

/**
 * With no sandbox to supervise, it goes on to the shell. Naming the shell's modules here also has Deno cache its
 * analysis of them, which a sandbox's engine can read but may not write.
 */
async function supervisorScript(): Promise<string> {
  const { outputFiles } = await esbuild.build({ ...COMMON_OPTIONS, entryPoints: ["scripts/build/supervisor.ts"] });
  return `${outputFiles[0].text}await import("./mod.js");\n(await import("./core.js")).main();\n`;
}

async function entryScript(): Promise<string> {
  const { metafile } = await esbuild.build({
    ...COMMON_OPTIONS,
    entryPoints: ["mod.ts"],
    outdir: "unused",
    metafile: true,
  });
  const names = Object.values(metafile.outputs)[0].exports.join(", ");
  // Deno saves V8's code cache on a turn of the event loop, and the shell, being synchronous, would never give it one.
  // With a top-level `await` here, the engine could not load a user's module that imports this one.
  const start = "Deno.stat(new URL(import.meta.url)).then(main)";
  return `import { main } from "./core.js";\nexport { ${names} } from "./core.js";\nif (import.meta.main) ${start};\n`;
}
