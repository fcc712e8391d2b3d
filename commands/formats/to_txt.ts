import { textCommand } from "./_text.ts";

export default textCommand({ name: "to txt" });
