// Plugins and embedding programs for tests, which import the package under test.
import { shellWord } from "../../engine/platform/portable/launcher.ts";
import { NUTS, type Scratch } from "./nuts.ts";

export const SOURCE_MODULE = new URL("../../mod.ts", import.meta.url).href;

/** The `mod.js` of the installed shell under test or, where the source is run, `mod.ts`. */
export const PACKAGE_MODULE = (() => {
  try {
    return new URL(`file://${Deno.realPathSync(`${NUTS.replace(/[^/]*$/, "")}../lib/nutshell/mod.js`)}`).href;
  } catch {
    return SOURCE_MODULE;
  }
})();

/** The real Nushell, if the variable NUSHELL names it. What must also hold there is then checked there. */
export const NUSHELL = Deno.env.get("NUSHELL");
export const NO_NUSHELL = "the variable NUSHELL does not name a Nushell to compare with";

/** The folder with an older `nu` and its official plugins, which `.ci/run` installs. */
export const OFFICIAL = Deno.env.get("NUSHELL_PLUGINS") ??
  `${Deno.env.get("XDG_CACHE_HOME") ?? `${Deno.env.get("HOME")}/.cache`}/nutshell-tests/nushell-0.111.0/bin`;

export const WHY_NO_OFFICIAL = (() => {
  try {
    Deno.statSync(`${OFFICIAL}/nu_plugin_polars`);
  } catch {
    return "Nushell's official plugins are not installed; see docs/plugins.md";
  }
})();

export function fixture(name: string): string {
  return Deno.readTextFileSync(new URL(`../fixtures/plugins/${name}`, import.meta.url));
}

export function importing(module: string, code: string): string {
  return code.replace(/"[./\w]*\/mod\.ts"/g, JSON.stringify(module));
}

/** Writes `nu_plugin_NAME`, which runs a fixture, and gives its path. */
export function installPlugin(scratch: Scratch, file: string): string {
  Deno.writeTextFileSync(`${scratch.root}/${file}`, importing(PACKAGE_MODULE, fixture(file)));
  const path = `${scratch.root}/nu_plugin_${file.split(".")[0]}`;
  const script = `#!/bin/sh\nexec ${shellWord(Deno.execPath())} run -A --no-config ${file} "$@"\n`;
  Deno.writeTextFileSync(path, script, { mode: 0o755 });
  return path;
}

/** Runs a program in the scratch folder, and gives its output, which must end well. */
export async function outputOf(program: string, args: string[], scratch: Scratch): Promise<string> {
  const PATH = `${Deno.execPath().replace(/\/[^/]*$/, "")}:${scratch.env.PATH}`;
  const options = { args, cwd: scratch.work, clearEnv: true, env: { ...scratch.env, PATH } };
  const { code, stdout, stderr } = await new Deno.Command(program, { ...options, signal: AbortSignal.timeout(90_000) })
    .output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (code !== 0) throw new Error(`status ${code} from ${args.join(" ")}\n${output}${errors}`);
  return output.replaceAll(scratch.root, "<root>").trimEnd();
}
