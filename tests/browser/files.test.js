import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { pointOf } from "../support/app.js";
import { useBrowser } from "../support/browser.js";
import { asText, KARATE } from "../support/graphs.js";

const { site, openApp } = await useBrowser();

test("a bad file or seed names its cause, and the open graph stays", async () => {
  const app = await openApp("#sample=miserables&seed=Fantine");
  const answer = await app.status();
  for (const [content, cause] of [
    ["", /empty/],
    ["1 2\n2 3\n3 4\n4 5\n7\n5 6\n", /Line 5/],
    ["*Vertices 4000000000\n", /50,000,000/],
  ]) {
    await app.choose("bad.txt", content);
    await expect.poll(() => app.alert()).toMatch(cause);
  }
  await app.type("Valjaen");
  await expect.poll(() => app.alert()).toContain("Valjean");
  expect(await app.status()).toBe(answer);
});

test("a graph opens from a drop, from pasted text, from an address and from a workbook", async () => {
  const app = await openApp();
  await app.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["a b\nb c\n"], "dropped.txt"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await expect.poll(() => app.status()).toBe("dropped.txt is open: 3 nodes and 2 edges.");
  await app.button("Use the edge motif").waitFor();
  for (const [text, status] of [
    ["Ada, Ben\nBen, Cy\nCy, Dee", "4 nodes and 3 edges"],
    [site.put("/karate.txt", asText(KARATE)), "34 nodes and 78 edges"],
  ]) {
    await app.button(/^Graph/).click();
    await app.page.getByLabel("Edges or a web address").fill(text);
    await app.button("Open this").click();
    await expect.poll(() => app.status()).toContain(status);
  }
  await app.open(
    "ties.xlsx",
    await writeWorkbook([
      ["From", "To"],
      ["Zoë", "Ben"],
      ["Ben", "Cy"],
    ]).toBuffer(),
  );
  expect(await app.status()).toContain("3 nodes and 2 edges");
  await app.type("zoe");
  await expect.poll(() => app.status()).toContain("The cluster of Zoë ");
});

test("the report says how a table was read, and has it read otherwise", async () => {
  const app = await openApp();
  await app.open("ties.csv", "from,to,via\na,b,x\nb,c,x\nc,a,y\na,b,y\na,a,z\n");
  await app.button("How it was read").click();
  expect(await app.page.locator("ms-report ul").innerText()).toMatch(/repeat[^]*self-loop|self-loop[^]*repeat/);
  await app.page.getByLabel("Target").selectOption("via");
  await expect.poll(() => app.state(({ graph }) => graph.summary.nodes)).toBe(6);
  await app.settled();
  await app.page.getByLabel("Direction").selectOption("Directed");
  await expect.poll(() => app.state(({ graph }) => graph.summary.directed)).toBe(true);
});

test("a second file colours the nodes and gives the known communities", async () => {
  const app = await openApp();
  await app.open("karate.txt", asText(KARATE));
  await app.button("How it was read").click();
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.button(/^Add labels/).click()]);
  await chooser.setFiles({
    name: "nodes.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("id,group\n0,red\n1,red\n33,blue\n"),
  });
  await app.page.locator(".legend").getByText("blue").waitFor();
  await app.seed("0");
  await app.button("Compare").click();
  await app.button("Pin the known community").click();
  await expect.poll(() => app.pins()).toEqual([{ name: "Known community", members: ["0", "1"] }]);
});

test.each([
  ["plain", "id,group\n0,red\n1,red\n33,blue\n"],
  ["from pandas", ",member,group\n0,5,red\n1,6,red\n2,10,red\n3,32,blue\n4,33,blue\n"],
])("a node table (%s) that is opened alone can be added to the graph before it instead", async (_, table) => {
  const app = await openApp();
  await app.open("karate.txt", asText(KARATE));
  await app.seed("0");
  await app.pin();
  await app.open("people.csv", table);
  await app.button("Add it there instead").click();
  await app.page.locator(".legend").getByText("blue").waitFor();
  expect([await app.state(({ graph }) => graph.source.name), (await app.pins()).length]).toEqual(["karate.txt", 1]);
});

test("a label that looks like markup stays text everywhere", async () => {
  const label = "<img src=x onerror=alert(1)>";
  const app = await openApp();
  const { page } = app;
  await app.open(`${label}.csv`, `source,target\n${label},b\nb,c\nc,${label}\nc,d\nd,e\ne,f\nf,d\n`);
  await app.seed(label);
  await app.pin();
  await page.mouse.move(...(await pointOf(page, label)));
  await page.locator("ms-canvas").getByText(label).waitFor();
  expect(await page.locator("ms-members .seed").innerText()).toBe(label);
  await app.share("Save");
  const svg = (await app.saved("SVG")).toString();
  expect(svg).toMatch(/(&lt;|&#60;)img/);
  await app.button("Embed").click();
  expect(svg + (await app.shared("Element snippet")) + (await app.shared("Iframe snippet"))).not.toContain("<img");
  await app.button("Close").click();
  await app.button(/^Graph/).click();
  await app.button("How it was read").click();
  await page.getByRole("cell", { name: label }).first().waitFor();
  expect(await page.locator("img[src=x]").count()).toBe(0);
});
