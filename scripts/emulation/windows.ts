// Runs tests on Deno for Windows: `deno task test:windows [FILTER...]`. On Linux they run under Wine, in a small Debian
// of its own, because the Wine of older releases cannot run Deno. The shell is installed as a user would, by Windows's Deno.
import { shellWord } from "../../engine/platform/portable/launcher.ts";
import { ROOT } from "../project_files.ts";
import { CACHE, cached, denoFor, installPackages, mustRun, statusOf } from "./tools.ts";

const PROMPT_TEST = "wine_prompt_test.ts";
const USUAL_FILTERS = [".cases", "windows_test", PROMPT_TEST];
const FILTERS = Deno.args.length > 0 ? Deno.args : USUAL_FILTERS;

if (Deno.build.os === "windows") {
  Deno.exit(await statusOf([Deno.execPath(), "run", "-A", "scripts/test.ts", ...FILTERS], { cwd: ROOT }));
}

await installPackages({ debootstrap: "/usr/sbin/debootstrap", bubblewrap: "/usr/bin/bwrap", tmux: "/usr/bin/tmux" });
const debian = await cached("debian-trixie", async (folder) => {
  await mustRun(["debootstrap", "--variant=minbase", "trixie", folder]);
  const install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", "wine", "wine64"];
  await mustRun(["chroot", folder, ...install], { env: { DEBIAN_FRONTEND: "noninteractive" } });
});
const deno = await denoFor("win32-x64");

/** Runs a command in that Debian, with no network but its own loopback. When it ends, so do Wine's servers. */
function inDebian(words: readonly string[], folder: readonly string[] = ["--chdir", "/emulation/checkout"]): string[] {
  const variables = {
    PATH: "/usr/bin:/bin",
    HOME: "/root",
    LANG: "C.UTF-8",
    TZ: "UTC",
    NO_COLOR: "1",
    XDG_RUNTIME_DIR: "/tmp",
    WINEPREFIX: "/emulation/wine-prefix",
    WINEDEBUG: "-all",
    NUTS_EMULATOR: "Wine",
  };
  return [
    ...["bwrap", "--bind", debian, "/", "--dev", "/dev", "--proc", "/proc", "--tmpfs", "/tmp"],
    ...["--bind", CACHE, "/emulation"],
    ...["--unshare-net", "--unshare-pid", "--die-with-parent", "--clearenv"],
    ...Object.entries(variables).flatMap((entry) => ["--setenv", ...entry]),
    ...folder,
    ...words,
  ];
}

// A copy of the project, with the packages that Windows needs. Wine cannot follow the links of the usual node_modules.
const checkout = `${CACHE}/checkout`;
const copy = `mkdir -p "$0" && find "$0" -mindepth 1 -maxdepth 1 ! -name node_modules -exec rm -r {} + &&
  tar -c --exclude=./node_modules --exclude=./.git --exclude=./dist . | tar -x -C "$0"`;
await mustRun(["sh", "-c", copy, checkout], { cwd: ROOT });
const config = JSON.parse(Deno.readTextFileSync(`${checkout}/deno.json`));
const flatPackages = { nodeModulesDir: "manual", nodeModulesLinker: "hoisted" };
Deno.writeTextFileSync(`${checkout}/deno.json`, JSON.stringify({ ...config, ...flatPackages }));
await mustRun([Deno.execPath(), "install", "--quiet", "--os=win32", "--arch=x64"], { cwd: checkout });

await cached("wine-prefix", () => mustRun(inDebian(["sh", "-c", "wineboot --init 2>/dev/null && wineserver --wait"])));
// Deno for Windows takes only pipes and consoles for its streams, and Wine's servers would hold a pipe open.
const run = 'wineserver --persistent; wineboot >/dev/null 2>&1; set -o pipefail; wine "$@" 2>&1 | cat';
const WINE = ["bash", "-c", run, "bash"];
const inWine = (...words: string[]): string[] => inDebian([...WINE, ...words]);
const exe = `/emulation${deno.slice(CACHE.length)}/deno.exe`;

/** Only this side can start tmux, so the prompt's test runs here, on a launcher that enters Wine. */
async function testPrompt(): Promise<number> {
  await mustRun(inWine(exe, "task", "--quiet", "install", "--root", "/emulation/installed"));
  // The test's folder is the one above the shell's, and holds its config.
  const place = '--bind "${PWD%/*}" "${PWD%/*}" --chdir "$PWD" --setenv XDG_CONFIG_HOME "Z:$HOME/.config"';
  const words = inDebian([...WINE, "/emulation/installed/bin/nuts.cmd"], [place]);
  const line = words.map((word) => word === place ? word : shellWord(word)).join(" ");
  // Ctrl-C is for the shell, which Wine passes it to, and must not end the programs around Wine.
  const script = `#!/bin/sh\ntrap '' INT\nexec ${line} "$@"\n`;
  Deno.writeTextFileSync(`${CACHE}/nuts-in-wine`, script, { mode: 0o755 });
  const env = { NUTS: `${CACHE}/nuts-in-wine`, NUTS_EMULATOR: "Wine" };
  return await statusOf([Deno.execPath(), "test", "-A", "--no-check", `tests/${PROMPT_TEST}`], { cwd: ROOT, env });
}

const others = FILTERS.filter((filter) => !PROMPT_TEST.startsWith(filter));
const statuses = [
  others.length < FILTERS.length ? await testPrompt() : 0,
  others.length > 0 ? await statusOf(inWine(exe, "run", "-A", "scripts/test.ts", ...others)) : 0,
];
Deno.exit(Math.max(...statuses));
