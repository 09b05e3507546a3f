// The program that turns a workbook on standard input into text. See read-workbook.ts.
import { buffer } from "node:stream/consumers";
import readExcelFile from "read-excel-file/universal";
import { InputError, messageOf } from "../input-error.ts";
import { checkArchive } from "./check-archive.ts";
import { sheetText, type WorkbookAnswer } from "./sheet.ts";

async function answer(bytes: Buffer): Promise<WorkbookAnswer> {
  try {
    await checkArchive(bytes);
    const sheets = await readExcelFile(new Uint8Array(bytes).buffer);
    return {
      sheets: sheets.map(({ sheet, data }) => ({
        name: sheet.replace(/\p{Cc}/gu, " "),
        text: sheetText(data),
      })),
    };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    const cause = JSON.stringify(messageOf(error).slice(0, 120));
    return { refusal: `the workbook is damaged (${cause}); export it again, or save the sheet as CSV` };
  }
}

process.stdout.write(JSON.stringify(await answer(await buffer(process.stdin))));
