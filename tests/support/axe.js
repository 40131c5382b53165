// Accessibility, as axe sees it.
import axe from "axe-core";

/** What is wrong with the page as it stands, a line for each rule that it breaks. */
export async function violationsIn(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}: ${nodes[0].failureSummary}`);
}
