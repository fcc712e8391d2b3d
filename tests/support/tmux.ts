// The shell in a real terminal: a tmux server of its own, in a scratch folder.
import { EMULATOR, NUTS, Scratch, testUnless } from "./nuts.ts";

const PATIENCE_MS = EMULATOR ? 300_000 : 45_000;
const PLAIN_PROMPT = `$env.config.show_banner = false; $env.PROMPT_COMMAND = "P"; $env.PROMPT_COMMAND_RIGHT = ""`;

function isInstalled(program: string): boolean {
  return new Deno.Command("sh", { args: ["-c", 'command -v "$0"', program] }).outputSync().success;
}

/** A test that is skipped, where tmux or another of the programs is missing, or for the `reason` given. */
export function terminalTest(name: string, programs: string[], fn: () => Promise<void>, reason?: string | false) {
  const missing = ["tmux", ...programs].filter((program) => !isInstalled(program));
  testUnless(reason || (missing.length > 0 && `it needs ${missing.join(" and ")}`), name, fn);
}

export interface ShellOptions {
  /** Follows the lines that set a plain prompt, in config.nu. */
  config?: string;
  /** By their paths from the working folder; the config folder is `../home/.config/nushell`. */
  files?: Record<string, string>;
  args?: string[];
  shell?: string;
  columns?: number;
}

export class Shell implements Disposable {
  readonly scratch: Scratch;
  #marks = 0;

  private constructor({ config = "", files, args = [], shell = NUTS, columns = 80 }: ShellOptions) {
    this.scratch = new Scratch({ "../home/.config/nushell/config.nu": `${PLAIN_PROMPT}\n${config}`, ...files });
    // Afterwards the pane shows how the shell ended, and whether it left the terminal as it found it.
    const script =
      `trap : INT; before=$(stty -g); "$@"; echo "ended $? $([ "$(stty -g)" = "$before" ] && echo restored)"; exec sleep 600`;
    const size = ["-x", String(columns), "-y", "40"];
    this.tmux("new-session", "-d", ...size, "-c", this.scratch.work, "sh", "-c", script, "sh", shell, ...args);
  }

  static async start(options: ShellOptions = {}, prompt: RegExp = /^P[>:]$/m): Promise<Shell> {
    const shell = new Shell(options);
    try {
      await shell.shows(prompt);
      return shell;
    } catch (thrown) {
      shell[Symbol.dispose]();
      throw thrown;
    }
  }

  tmux(...args: string[]): string {
    const { NO_COLOR: _, ...env } = this.scratch.env;
    const all = ["-u", "-f", "/dev/null", "-S", `${this.scratch.root}/tmux`, ...args];
    const { stdout, stderr, success } = new Deno.Command("tmux", {
      args: all,
      env: { ...env, LANG: "C.UTF-8" },
      clearEnv: true,
    }).outputSync();
    if (!success) throw new Error(`tmux ${args.join(" ")}: ${new TextDecoder().decode(stderr)}`);
    return new TextDecoder().decode(stdout);
  }

  /** Keys by tmux's names: `C-c`, `M-.`, `Enter`. */
  press(...keys: string[]) {
    this.tmux("send-keys", ...keys);
  }

  type(text: string) {
    this.tmux("send-keys", "-H", ...Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16)));
  }

  screen(...flags: string[]): string {
    return this.tmux("capture-pane", "-p", ...flags).replace(/ +$/gm, "").trimEnd();
  }

  /** Waits for the screen, or whatever else `look` gives, to match. */
  async shows(pattern: RegExp, look: () => string = () => this.screen()): Promise<RegExpExecArray> {
    for (const deadline = Date.now() + PATIENCE_MS;; await new Promise((resolve) => setTimeout(resolve, 15))) {
      const seen = look();
      const match = pattern.exec(seen);
      if (match) return match;
      if (Date.now() > deadline) throw new Error(`Expected ${pattern}, but saw:\n${seen}`);
    }
  }

  /** Waits until the terminal hands over keys one by one, for a command that shows nothing as it starts to listen. */
  async awaitsKeys() {
    const args = ["-c", 'stty -a < "$0"', this.tmux("display", "-p", "#{pane_tty}").trim()];
    await this.shows(/-icanon/, () => new TextDecoder().decode(new Deno.Command("sh", { args }).outputSync().stdout));
  }

  /** Drops the line and clears the screen. */
  async reset() {
    const mark = `#${++this.#marks}`;
    this.type(`\x05\x15${mark}\x0c`);
    await this.shows(new RegExp(`^.*${mark}\\b.*$`));
    this.type("\x15");
  }

  /** Enters a line on a clear screen, and gives what appears between it and the next prompt. */
  async run(line: string, prompt: string = "P>"): Promise<string> {
    await this.reset();
    this.type(`${line}\r`);
    return (await this.shows(
      new RegExp(`^.*\n(?:([^]*)\n)?${RegExp.escape(prompt)}$`),
      () => this.screen("-J").replace(/ {20,}(?=\S+$)/, "\n"),
    ))[1] ?? "";
  }

  [Symbol.dispose]() {
    this.tmux("kill-server");
    try {
      this.scratch[Symbol.dispose]();
    } catch {
      // The shell may still be closing its history.
      setTimeout(() => this.scratch[Symbol.dispose](), 500);
    }
  }
}
