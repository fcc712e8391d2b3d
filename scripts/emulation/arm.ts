// Runs tests on Deno for ARM Linux, under qemu: `deno task test:arm [FILTER...]`. A start takes seconds there, so
// without filters it runs the tests whose subject differs between processors. `_test .cases` runs them all, for hours.
import { ROOT } from "../project_files.ts";
import { cached, denoFor, installPackages, mustRun, statusOf } from "./tools.ts";

/** Debian's packages of the emulator and of ARM's C library. The qemu of older releases maps memory far more slowly. */
const PACKAGES = ["qemu-user", "libc6-arm64-cross", "libgcc-s1-arm64-cross"];
const KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg";
/** That of a Raspberry Pi 4. qemu's default one signs every return address, which doubles the time of a start. */
const PROCESSOR = "cortex-a72";
const USUAL_FILTERS = ["emulated_test", "programs.cases", "files.cases", "sqlite.cases", "operators.cases"];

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
const tests = [Deno.execPath(), "run", "-A", "scripts/test.ts", ...Deno.args.length > 0 ? Deno.args : USUAL_FILTERS];
const env = { NUTS_TEST_DENO: `${folder}/deno`, NUTS_EMULATOR: "qemu", TZ: "UTC" };
Deno.exit(await statusOf(["unshare", "-Urm", "sh", "-c", inNamespace, rule, ...tests], { cwd: ROOT, env }));
