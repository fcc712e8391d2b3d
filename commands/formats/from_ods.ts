import { workbookCommand } from "./_sheets/command.ts";
import { readOds } from "./_sheets/ods.ts";

export default workbookCommand({ name: "from ods", summary: "Read an OpenDocument spreadsheet.", read: readOds });
