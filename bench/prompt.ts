// How soon the first prompt shows, and how soon a key is answered.
// The two shells take turns, so that a busy machine slows both alike.
import { PseudoTerminal } from "./pseudo_terminal.ts";
import { markdownTable } from "./table.ts";

const STARTS = 31;
const KEYS = 400;
const LONG_HISTORY = 100_000;
/** Both editors end every repaint by showing the cursor. */
const PAINTED = /\x1b\[\?25h/;
const PROMPTED = /> [^]*\x1b\[\?25h/;
const PIPELINE =
  `ls **/*.ts | where size > 1kb | each {|file| {name: $file.name, kb: ($file.size / 1kb)} } | sort-by kb | first 5; `;
const LINE = `${PIPELINE.repeat(2)}print `.padEnd(300, "a");

const PLAIN_CONFIG = "$env.config.show_banner = false\n";
/** What many users have: a history in SQLite, a prompt with colours and an icon, a hook, and commands of their own. */
const USUAL_CONFIG = `${PLAIN_CONFIG}$env.config.history.file_format = "sqlite"
$env.PATH = $env.PATH | prepend ($nu.home-dir | path join bin) | uniq
$env.PROMPT_COMMAND = {|| $"(ansi green)\\u{f07c} ($env.PWD | path basename) \\u{276f}(ansi reset)" }
$env.config.hooks.env_change.PWD = [{|_, folder| $env.HAS_GIT = $folder | path join .git | path exists }]
alias ll = ls --long
def --env mkcd [name: path] { mkdir $name; cd $name }
def largest [count: int = 10] { ls **/* | where type == file | sort-by --reverse size | first $count }
def weather [city: string] { http get $"https://example.com/($city | url encode)" | select temperature wind }
def note [...words: string] { $"(date now | format date %F) ($words | str join ' ')\\n" | save --append notes.txt }
`;

function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

function makeHome(historyLines: number, config: string): string {
  const home = Deno.makeTempDirSync();
  const folder = `${home}/.config/nushell`;
  const history = Array.from(
    { length: historyLines },
    (_, index) => `${["git commit -m", "ls", "open", "cd"][index % 4]} item-${index}\n`,
  );
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(`${folder}/config.nu`, config);
  Deno.writeTextFileSync(`${folder}/env.nu`, "");
  Deno.writeTextFileSync(`${folder}/history.txt`, history.join(""));
  return home;
}

function start(shell: string, home: string): PseudoTerminal {
  return new PseudoTerminal(shell, home, {
    HOME: home,
    PATH: Deno.env.get("PATH") ?? "",
    TERM: "xterm-256color",
    LANG: "C.UTF-8",
  });
}

/** The time from starting to the prompt or, with `typed`, to the answer to a key that is pressed at that moment. */
async function startUp(shells: readonly string[], home: string, typed?: string): Promise<number[]> {
  const samples = shells.map((): number[] => []);
  for (let round = 0; round < STARTS; round++) {
    for (const [index, shell] of shells.entries()) {
      const began = performance.now();
      await using terminal = start(shell, home);
      terminal.waitFor(PROMPTED);
      if (typed !== undefined) {
        terminal.type(typed);
        terminal.waitFor(new RegExp(typed));
      }
      samples[index].push(performance.now() - began);
    }
  }
  return samples.map(median);
}

/** A letter and Backspace by turns, at the end of the line. */
async function keyLatency(shells: readonly string[], home: string): Promise<number[]> {
  await using stack = new AsyncDisposableStack();
  const terminals = shells.map((shell) => stack.use(start(shell, home)));
  for (const terminal of terminals) {
    terminal.waitFor(PROMPTED);
    terminal.type(`\x1b[200~${LINE}\x1b[201~`);
    terminal.waitFor(PAINTED);
    terminal.waitForQuiet(1000);
  }
  const samples = shells.map((): number[] => []);
  for (let round = 0; round < KEYS; round++) {
    terminals.forEach((terminal, index) => {
      const began = performance.now();
      terminal.type(round % 2 === 0 ? "x" : "\x7f");
      terminal.waitFor(PAINTED);
      samples[index].push(performance.now() - began);
      terminal.waitForQuiet(5);
    });
  }
  return samples.map(median);
}

export async function promptTable(nuts: string, nu: string): Promise<string> {
  const shells = [nuts, nu].map((path) => Deno.realPathSync(path));
  const rows: string[][] = [];
  const settings = [
    ["", 0, PLAIN_CONFIG],
    [`, ${LONG_HISTORY.toLocaleString("en")} lines of history`, LONG_HISTORY, PLAIN_CONFIG],
    [", a usual config", 0, USUAL_CONFIG],
  ] as const;
  for (const [setting, lines, config] of settings) {
    const home = makeHome(lines, config);
    const add = (name: string, [ours, theirs]: readonly number[]): unknown =>
      rows.push([name + setting, `${ours.toFixed(2)} ms`, `${theirs.toFixed(2)} ms`, (ours / theirs).toFixed(2)]);
    try {
      add("first prompt", await startUp(shells, home));
      add("first key answered", await startUp(shells, home, "Z"));
      add(`a key on a ${LINE.length}-character line`, await keyLatency(shells, home));
    } finally {
      Deno.removeSync(home, { recursive: true });
    }
  }
  return markdownTable(["median", "Nutshell", "Nushell", "ratio"], rows);
}
