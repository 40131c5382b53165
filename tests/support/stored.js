// What the app has kept in the browser.
import { expect } from "vitest";

/** The stored records, once `isDone` holds for them. */
export async function stored(app, isDone) {
  const read = () =>
    app.page.evaluate(async () => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      // Opening it too early would make an empty one.
      if ((await indexedDB.databases()).length === 0) return [];
      const database = await done(indexedDB.open("motifscope"));
      return (await done(database.transaction("workspaces").objectStore("workspaces").getAll())).filter(
        (record) => record.work,
      );
    });
  await expect.poll(async () => isDone(await read())).toBe(true);
  return read();
}
