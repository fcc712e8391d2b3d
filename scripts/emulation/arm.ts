// Runs tests on Deno for ARM Linux, under qemu: `deno task test:arm [FILTER...]`. The whole suite would take hours
// there, so without filters it runs the cases and the tests that are nearest to the system, and names the others.
import { ROOT } from "../project_files.ts";
import { cached, denoFor, installPackages, mustRun, statusOf } from "./tools.ts";

/** Debian's packages of the emulator and of ARM's C library. The qemu of older releases maps memory far more slowly. */
const PACKAGES = ["qemu-user", "libc6-arm64-cross", "libgcc-s1-arm64-cross"];
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";
/** That of a Raspberry Pi 4. qemu's default one signs every return address, which doubles the time of a start. */
const PROCESSOR = "cortex-a72";

/** Beside the cases. What the first of them test goes through machine code, the layouts of structures, or the C library. */
const USUAL_TESTS = [
  ...["emulated", "signals", "threads", "prompt", "plugins", "http", "watch"],
  ...["file_names", "special_files", "safe_writes", "ordinary_user"],
  ...["sandbox_ask", "sandbox_control", "sandbox_files", "sandbox_machine", "sandbox_network", "sandbox_programs"],
  // These are further from the system, but cost little.
  ...["async_calls", "dates", "editor_keys", "encodings", "file_grants", "filters"],
  ...["formats_files", "history", "http_specification", "language_server", "malformed_code", "mcp_sandbox"],
  ...["memory_platform", "portable", "prompt_config", "render", "two_engines", "widgets"],
].map((name) => `${name}_test.ts`);

/** Why some of the other files are left out, by the starts of their names. */
const UNFIT: Readonly<Record<string, readonly string[]>> = {
  "they allow a second or three of real time, which emulated code may overrun": ["interrupt", "mcp", "embedding"],
  "they check the source or build packages, with this machine's own tools": ["architecture", "install", "upgrade"],
  "they need Windows": ["windows_test"],
};

function reasonToLeaveOut(file: string): string {
  const reason = Object.keys(UNFIT).find((each) => UNFIT[each].some((start) => file.startsWith(start)));
  return reason ?? "they would add an hour or more; name one to run it";
}

/** How the kernel knows an ARM program: the start of its ELF header, and the bits of that which matter. */
const MAGIC = String.raw`\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\xb7\x00`;
const MASK = String.raw`\xff\xff\xff\xff\xff\xff\xff\x00\xff\xff\xff\xff\xff\xff\xff\xff\xfe\xff\xff\xff`;

await installPackages({ "debian-archive-keyring": KEYRING });
// The packages are only unpacked, by an apt with lists of its own, so the machine keeps the versions that it has.
const qemu = await cached("qemu-trixie", async (cwd) => {
  Deno.mkdirSync(`${cwd}/apt/partial`, { recursive: true });
  Deno.writeTextFileSync(`${cwd}/apt.list`, `deb [signed-by=${KEYRING}] http://deb.debian.org/debian trixie main\n`);
  const settings = [
    ...[`Dir::Etc::SourceList=${cwd}/apt.list`, "Dir::Etc::SourceParts=-", "APT::Sandbox::User=root"],
    ...[`Dir::State::Lists=${cwd}/apt`, `Dir::Cache=${cwd}/apt`],
  ];
  const apt = ["apt-get", "-qq", ...settings.flatMap((setting) => ["-o", setting])];
  await mustRun([...apt, "update"]);
  await mustRun([...apt, "download", ...PACKAGES], { cwd });
  await mustRun(["sh", "-ec", 'for each in *.deb; do dpkg-deb -x "$each" .; done; rm -r *.deb apt'], { cwd });
});
const folder = await denoFor("linux-arm64-glibc");
const emulate = `'${qemu}/usr/bin/qemu-aarch64' -cpu ${PROCESSOR} -L '${qemu}/usr/aarch64-linux-gnu'`;
Deno.writeTextFileSync(`${folder}/emulate`, `#!/bin/sh\nexec ${emulate} "$@"\n`, { mode: 0o755 });

// The shell starts itself, so the kernel has to hand ARM programs to qemu. It is told so in a namespace of the tests'
// own, which leaves the machine's settings alone, and takes Linux 6.7.
const inNamespace = `mount -t binfmt_misc none /proc/sys/fs/binfmt_misc &&
  printf %s "$0" > /proc/sys/fs/binfmt_misc/register && exec "$@"`;
const rule = `:arm:M::${MAGIC}:${MASK}:${folder}/emulate:`;
const filters = Deno.args.length > 0 ? Deno.args : [".cases", ...USUAL_TESTS];
const tests = [Deno.execPath(), "run", "-A", "scripts/test.ts", ...filters];
const env = { NUTS_TEST_DENO: `${folder}/deno`, NUTS_EMULATOR: "qemu", TZ: "UTC" };
const status = await statusOf(["unshare", "-Urm", "sh", "-c", inNamespace, rule, ...tests], { cwd: ROOT, env });
if (Deno.args.length === 0) {
  const leftOut = [...Deno.readDirSync(`${ROOT}tests`)].map(({ name }) => name).sort()
    .filter((name) =>
      name.endsWith("_test.ts") && name !== "cases_test.ts" && !filters.some((each) => name.includes(each))
    );
  for (const [reason, files] of Map.groupBy(leftOut, reasonToLeaveOut)) {
    console.log(`Left out, since ${reason}: ${files.join(" ").replaceAll("_test.ts", "")}`);
  }
}
Deno.exit(status);
