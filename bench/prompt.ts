// How soon the first prompt shows, and how soon a key is answered: `deno run -A bench/prompt.ts NUTS NUSHELL`.
// The two shells take turns, so that a busy machine slows both alike.
import { PseudoTerminal } from "./pseudo_terminal.ts";

const STARTS = 15;
const KEYS = 400;
const LONG_HISTORY = 100_000;
/** Both editors end every repaint by showing the cursor. */
const PAINTED = /\x1b\[\?25h/;
const PROMPTED = /> [^]*\x1b\[\?25h/;
const PIPELINE =
  `ls **/*.ts | where size > 1kb | each {|file| {name: $file.name, kb: ($file.size / 1kb)} } | sort-by kb | first 5; `;
const LINE = `${PIPELINE.repeat(2)}print `.padEnd(300, "a");

export interface PromptFigure {
  readonly name: string;
  /** Medians in milliseconds, in the order in which the shells were given. */
  readonly medians: readonly number[];
}

function median(samples: readonly number[]): number {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

function makeHome(historyLines: number): string {
  const home = Deno.makeTempDirSync();
  const folder = `${home}/.config/nushell`;
  const history = Array.from(
    { length: historyLines },
    (_, index) => `${["git commit -m", "ls", "open", "cd"][index % 4]} item-${index}\n`,
  );
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(`${folder}/config.nu`, "$env.config.show_banner = false\n");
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

export async function measurePrompt(shells: readonly string[]): Promise<PromptFigure[]> {
  const figures: PromptFigure[] = [];
  for (const lines of [0, LONG_HISTORY]) {
    const home = makeHome(lines);
    const setting = lines === 0 ? "" : `, ${lines.toLocaleString("en")} lines of history`;
    try {
      figures.push({ name: `first prompt${setting}`, medians: await startUp(shells, home) });
      figures.push({ name: `first key answered${setting}`, medians: await startUp(shells, home, "Z") });
      figures.push({
        name: `a key on a ${LINE.length}-character line${setting}`,
        medians: await keyLatency(shells, home),
      });
    } finally {
      Deno.removeSync(home, { recursive: true });
    }
  }
  return figures;
}

if (import.meta.main) {
  if (Deno.args.length !== 2) {
    console.error("Usage: deno run -A bench/prompt.ts PATH_OF_NUTS PATH_OF_NUSHELL");
    Deno.exit(2);
  }
  console.log("| median | Nutshell | Nushell | ratio |\n|---|---|---|---|");
  for (
    const { name, medians: [ours, theirs] } of await measurePrompt(Deno.args.map((path) => Deno.realPathSync(path)))
  ) {
    console.log(`| ${name} | ${ours.toFixed(2)} ms | ${theirs.toFixed(2)} ms | ${(ours / theirs).toFixed(2)} |`);
  }
}
