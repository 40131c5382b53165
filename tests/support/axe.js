// Accessibility, as axe sees it.
import axe from "axe-core";

/** Runs in the page: whether nothing is still to be fetched, drawn or faded, in any shadow root. */
function isAtRest() {
  const isSettled = (root) =>
    !root.querySelector(":not(:defined), [aria-busy=true]") &&
    root.getAnimations().every(({ playState }) => playState === "finished") &&
    [...root.querySelectorAll("*")].every(
      ({ isUpdatePending, shadowRoot }) => !isUpdatePending && (!shadowRoot || isSettled(shadowRoot)),
    );
  return isSettled(document);
}

/** What is wrong with the page once it is at rest, a line for each rule that it breaks. `only` names the rules to go by. */
export async function violationsIn(page, only) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  await page.waitForFunction(isAtRest);
  const { violations } = await page.evaluate(
    (runOnly) => window.axe.run({ resultTypes: ["violations"], runOnly }),
    only,
  );
  return violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}: ${nodes[0].failureSummary}`);
}
