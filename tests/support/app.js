// The app, as a user works it.
import { readFileSync } from "node:fs";

export class App {
  constructor(page) {
    this.page = page;
  }

  /** Runs `read` in the page, on the open graph's stores and the `explorer` that holds them. */
  state(read, argument) {
    return this.page.evaluate(`{
      const { explorer } = document.querySelector("ms-app");
      (${read})({ explorer, ...explorer.stores }, ${JSON.stringify(argument)});
    }`);
  }

  async settled() {
    await this.page.waitForFunction(() => {
      const { stores, isResuming } = document.querySelector("ms-app")?.explorer ?? {};
      if (!stores || isResuming) return false;
      const { notices, graph, work, clustering, figure } = stores;
      if (notices.loading || notices.batch || work.isWaiting) return false;
      const { result } = clustering;
      return result ? figure.recording === result.recording : Boolean(figure.content) || !graph.summary.drawnWhole;
    });
    await this.state(({ actions }) => actions.settled());
    return this;
  }

  /** Until the map is laid out, and its bitmap is on the canvas. */
  async mapped() {
    await this.page.waitForFunction(() => {
      const { map } = document.querySelector("ms-app").explorer.stores;
      return map.isSettled && map.progress === undefined;
    });
    await this.state(({ figure }) => figure.settled());
    await this.page
      .locator("ms-canvas")
      .first()
      .evaluate(async (element) => {
        const frame = () => new Promise(requestAnimationFrame);
        do await frame().then(frame);
        while (element.scene.isGliding);
        await element.content.map.ready(element.currentFrame());
        await frame().then(frame);
      });
    return this;
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" });
  }

  status() {
    return this.page.getByRole("status").textContent();
  }

  alert() {
    return this.page.getByRole("alert").first().textContent();
  }

  pins() {
    return this.state(({ pins }) => pins.all.map(({ name, members }) => ({ name, members })));
  }

  async choose(name, content) {
    await this.page
      .getByLabel("Open a graph file")
      .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  async open(name, content) {
    await this.state(({ graph }) => {
      window.sourceBefore = graph.source;
    });
    await this.choose(name, content);
    await this.page.waitForFunction(
      () => document.querySelector("ms-app").explorer.stores.graph.source !== window.sourceBefore,
    );
    await this.settled();
  }

  async type(seed) {
    const search = this.page.getByRole("combobox", { name: "Seed" });
    await search.fill(seed);
    await search.press("Enter");
  }

  async seed(label) {
    await this.type(label);
    await this.page
      .getByRole("status")
      .filter({ hasText: `The cluster of ${label} ` })
      .waitFor();
    await this.settled();
  }

  async pin() {
    const count = (await this.pins()).length;
    await this.button("Pin this").click();
    await this.page.waitForFunction(
      (count) => document.querySelector("ms-app").explorer.stores.pins.all.length > count,
      count,
    );
  }

  /** Presses Escape. A dialog's closing arrives a frame later, and would close one that was opened meanwhile. */
  async dismiss() {
    await this.page.keyboard.press("Escape");
    await this.page.locator("ms-dialog").waitFor({ state: "detached" });
  }

  async unfoldTheScore() {
    await this.page.getByText("The score, and how near the best it is").click();
  }

  async share(tab) {
    await this.button("Share").click();
    await this.button(tab).click();
  }

  async shared(label) {
    await this.page.locator("ms-share .primary:enabled").first().waitFor();
    return this.page.getByRole("textbox", { name: label, exact: true }).inputValue();
  }

  async saved(button) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download", { timeout: 120_000 }),
      this.button(button).click(),
    ]);
    return readFileSync(await download.path());
  }
}

/** Where a node is in the viewport, once the canvas within `scope` has come to rest. */
export async function pointOf(scope, id) {
  const canvas = scope.locator("ms-canvas").first();
  await canvas.scrollIntoViewIfNeeded();
  return canvas.evaluate(async (element, id) => {
    const frame = () => new Promise(requestAnimationFrame);
    do await frame().then(frame);
    while (!element.content || element.scene.isGliding);
    const { picture, x, y } = element.currentFrame();
    const place = picture.drawing.ids.indexOf(id);
    const box = element.getBoundingClientRect();
    // Slides are scaled by a transform.
    const scale = box.width / element.clientWidth;
    return [box.left + scale * x[place], box.top + scale * y[place]];
  }, id);
}

/** A digest of the canvas's pixels, how many of them differ from its corner, and its size. */
export function pixelsOf(scope) {
  return scope
    .locator("canvas")
    .first()
    .evaluate(async (canvas) => {
      await new Promise(requestAnimationFrame);
      const pixels = new Uint32Array(
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      );
      const digest = pixels.reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0, 0);
      return {
        digest,
        inked: pixels.filter((pixel) => pixel !== pixels[0]).length,
        width: canvas.width,
        corner: pixels[0],
      };
    });
}

/** Where a node of the map is in the viewport, and the zoom. */
export async function spotOf(app, id) {
  const onTheMap = await app.state(
    async ({ graph: { remote } }, id) => [
      ...(await remote.call("mapPositions", { nodes: await remote.call("resolve", { names: [id] }) })),
    ],
    id,
  );
  return app.page.locator("ms-canvas").evaluate((element, [x, y]) => {
    const { offsetX, offsetY, zoom } = element.currentFrame().projection;
    const box = element.getBoundingClientRect();
    return { point: [box.left + offsetX + x * zoom, box.top + offsetY + y * zoom], zoom };
  }, onTheMap);
}
