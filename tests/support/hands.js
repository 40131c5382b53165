// An impatient user, who does one random thing after another with a real mouse, keys and fingers.
import { randomLcg } from "d3-random";
import { swipe } from "./browser.js";

/** These open a file picker, leave the explorer, or start long work. */
const LEFT_ALONE =
  /^(Open a file|Learn|Share|Graph|Motif|Save|PNG|SVG|Run the exp|Stop|All runs|Means|Switch between|Keyboard)/;

/** Runs in the page: every control that is laid out, in any shadow root. */
export function controlsIn(root = document) {
  const CONTROL = "button, a[href], input, select, textarea, summary, [role=application]";
  return [...root.querySelectorAll("*")].flatMap((element) => [
    ...(element.matches(CONTROL) && element.checkVisibility({ visibilityProperty: true }) ? [element] : []),
    ...(element.shadowRoot ? controlsIn(element.shadowRoot) : []),
  ]);
}

export class Hands {
  constructor(page, seed, ids) {
    this.page = page;
    this.random = randomLcg(seed);
    this.ids = ids;
    /** What has been done, for when a check fails. */
    this.log = [];
  }

  oneOf(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  /** From 0 to 500 ms, and mostly short. It only varies what overlaps; no check depends on it. */
  pause() {
    return this.page.waitForTimeout(500 * this.random() ** 4);
  }

  async act() {
    const [name, , action] = this.oneOf(ACTIONS.flatMap((row) => Array(row[1]).fill(row)));
    this.log.push(`${name} ${(await action(this)) ?? ""}`);
    await this.pause();
  }

  /** A random point within the first such element, if it is on the screen. */
  async pointIn(selector) {
    const shares = [this.random(), this.random()];
    return this.page.locator(selector).evaluateAll(([element], [across, down]) => {
      element?.scrollIntoView({ block: "nearest" });
      const box = element?.getBoundingClientRect();
      return box?.width ? [box.left + across * box.width, box.top + down * box.height] : undefined;
    }, shares);
  }

  /** Where some node is at this moment, even in the middle of a move. On the bare map, any point. */
  async nodePoint() {
    const point = await this.page.locator("ms-canvas").evaluateAll(([canvas], share) => {
      const { x = [], y } = canvas?.scene.frame ?? {};
      const place = Math.floor(share * (x.length - 1));
      const box = canvas?.getBoundingClientRect();
      const isInView = x.length > 1 && x[place] > 0 && x[place] < box.width && y[place] > 0 && y[place] < box.height;
      return isInView ? [box.left + x[place], box.top + y[place]] : undefined;
    }, this.random());
    return point ?? this.pointIn("ms-canvas");
  }

  async clickNode(key) {
    const point = await this.nodePoint();
    if (!point) return;
    if (key) await this.page.keyboard.down(key);
    await this.page.mouse.click(...point);
    if (key) await this.page.keyboard.up(key);
  }

  async drag(from, selector) {
    const to = await this.pointIn(selector);
    if (!from || !to) return;
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 2 });
    await this.page.mouse.up();
  }

  async pressButton(wanted = /./) {
    const choose = `((controlsIn, share) => {
      const nameOf = (control) => control.ariaLabel ?? control.textContent.trim();
      const all = controlsIn().filter((control) => control.matches("button:enabled, summary"));
      const inDialog = all.filter((control) => control.getRootNode().host?.closest("ms-dialog"));
      const allowed = all.filter((control) => !${LEFT_ALONE}.test(nameOf(control)) && ${wanted}.test(nameOf(control)));
      const choices = inDialog.length > 0 ? inDialog : allowed;
      const control = choices[Math.floor(share * choices.length)];
      control?.scrollIntoView({ block: "nearest" });
      const box = control?.getBoundingClientRect();
      return box && [box.left + box.width / 2, box.top + box.height / 2, nameOf(control).slice(0, 30), control.ariaHasPopup];
    })(${controlsIn}, ${this.random()})`;
    const [x, y, name, opensDialog] = (await this.page.evaluate(choose)) ?? [];
    if (!name) return undefined;
    await (this.random() < 0.3 ? this.page.touchscreen.tap(x, y) : this.page.mouse.click(x, y));
    return opensDialog ? `${name}: ${await this.pressButton()}` : name;
  }
}

const SIZE_CHART = "ms-panel ms-plot .chart";
const key = (name) => (hands) => hands.page.keyboard.press(name);

/** Each has a name, how often it is done, and how. */
const ACTIONS = [
  ["click", 8, (hands) => hands.clickNode()],
  ["shift-click", 6, (hands) => hands.clickNode("Shift")],
  ["mark", 4, (hands) => hands.clickNode("Control")],
  ["steer", 4, (hands) => hands.pressButton(/^(Mark|Yes|No|Not this one|This one too|Take |Show it)/)],
  ["alt-click", 1, (hands) => hands.clickNode("Alt")],
  ["tap", 3, (hands) => hands.nodePoint().then((point) => point && hands.page.touchscreen.tap(...point))],
  ["point", 3, (hands) => hands.pointIn("ms-canvas").then((point) => point && hands.page.mouse.move(...point))],
  ["drag a node", 1, async (hands) => hands.drag(await hands.nodePoint(), "ms-canvas")],
  ["drag the sizes", 2, async (hands) => hands.drag(await hands.pointIn(SIZE_CHART), SIZE_CHART)],
  ["scrub", 1, async (hands) => hands.drag(await hands.pointIn("ms-timeline input"), "ms-timeline input")],
  ["wheel", 1, (hands) => hands.page.mouse.wheel(0, 600 * hands.random() - 300)],
  [
    "swipe",
    2,
    async (hands) => {
      const selector = hands.oneOf([SIZE_CHART, "ms-canvas"]);
      const [from, to] = [await hands.pointIn(selector), await hands.pointIn(selector)];
      if (from && to) await swipe(hands.page, [...from, ...to]);
    },
  ],
  ["undo", 6, key("Control+z")],
  ["redo", 3, key("Control+Shift+z")],
  ["pin", 2, key("p")],
  ["step", 1, key(".")],
  ["button", 9, (hands) => hands.pressButton()],
  ["explore", 3, (hands) => hands.pressButton(/^Explore/)],
  ["groups", 2, (hands) => hands.pressButton(/^←|…/)],
  [
    "slide",
    1,
    (hands) => hands.pointIn("ms-group-list .grain input").then((point) => point && hands.page.mouse.click(...point)),
  ],
  [
    "list",
    1,
    async (hands) => {
      const names = Array.from({ length: 6 }, () => hands.oneOf([...hands.ids.slice(0, 30), "nobody"])).join(" ");
      await hands.page.keyboard.press("/");
      await hands.page.keyboard.insertText(names);
      await hands.page.keyboard.press("Enter");
      return names;
    },
  ],
  [
    "type",
    2,
    async (hands) => {
      const id = hands.oneOf([...hands.ids.slice(0, 9), "nobody"]);
      await hands.page.keyboard.press("/");
      await hands.page.keyboard.insertText(id);
      await hands.page.keyboard.press(hands.oneOf(["Enter", "Shift+Enter"]));
      return id;
    },
  ],
];
