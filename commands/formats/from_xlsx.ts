import { workbookCommand } from "./_sheets/command.ts";
import { readXlsx } from "./_sheets/xlsx.ts";

export default workbookCommand({ name: "from xlsx", summary: "Read an Excel workbook.", read: readXlsx });
