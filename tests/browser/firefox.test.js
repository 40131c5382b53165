import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { onPath } from "../../scripts/toolchain.js";
import { motifscope } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, KARATE } from "../support/graphs.js";
import { startSite } from "../support/site.js";

const executablePath = onPath(["firefox-esr", "firefox"]);
// Background traffic is off. The tests use numeric loopback addresses, so they need no name lookups.
const extraPrefsFirefox = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "services.settings.server": "data:,",
  "app.normandy.enabled": false,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "toolkit.telemetry.enabled": false,
};

test.skipIf(!executablePath)("the app, the element and a saved file work in Firefox (needs firefox-esr)", async () => {
  const site = await startSite();
  const host = await startSite();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 120_000 });
  onTestFinished(() => browser.close().then(site.stop).then(host.stop));
  const page = await browser.newPage();
  const status = () => page.$eval(">>> [role=status]", ({ textContent }) => textContent).catch(() => "");
  const colours = () =>
    page.$eval(
      ">>> canvas",
      (canvas) =>
        new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer))
          .size,
    );

  await page.goto(`${site.url}#sample=karate`);
  await expect.poll(status).toContain("34 nodes");
  await (await page.waitForSelector(">>> input[role=combobox]")).type("33\n");
  await expect.poll(status).toContain("The cluster of 33 has conductance 0.035");
  await expect.poll(colours).toBeGreaterThan(50);

  const figure = `<script type="module" src="${site.url}motif-scope.js"></script><motif-scope sample="karate" seed="0"></motif-scope>`;
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const saved = join(folder.path, "figure.html");
  motifscope(["export", folder.write("karate.txt", asText(KARATE)), "--seed", "0", "--out", saved]);
  for (const url of [host.put("/page.html", figure), pathToFileURL(saved).href]) {
    await page.goto(url);
    await expect.poll(status).toContain("The cluster of 0 has conductance 0.035");
    await expect.poll(colours).toBeGreaterThan(50);
  }
});
