/** The line at the prompt, as hooks, keybindings and the `commandline` commands see it. It is a host service. */
export class CommandLine {
  text = "";
  cursor = 0;
  /** The text is to be run, rather than offered for editing. */
  isAccepted = false;

  set(text: string, cursor: number = text.length): void {
    this.text = text;
    this.cursor = cursor;
  }
}
