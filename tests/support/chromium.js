import { chromium as playwright } from "playwright-core";
import { chromium } from "../../scripts/toolchain.js";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];

/** `flags` are further flags for the browser. */
export const launch = (executablePath = chromium(), flags = []) =>
  playwright.launch({ executablePath, args: ["--disable-gpu", ...QUIET, ...flags] });
