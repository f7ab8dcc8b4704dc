// Passes the server's output on. While the folder that its argument names has a
// file "closed", it holds back an edit, and makes a file "waiting".
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const folder = process.argv[2] ?? ".";

async function relay(): Promise<void> {
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    const isEdit = chunk.includes('"newText"') && !chunk.includes('"result":['); // and not a menu of them
    while (isEdit && fs.existsSync(path.join(folder, "closed"))) {
      fs.writeFileSync(path.join(folder, "waiting"), "");
      await sleep(20);
    }
    process.stdout.write(chunk);
  }
}

void relay();
