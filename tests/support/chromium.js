import { chromium as playwright } from "playwright-core";
import { chromium } from "../../scripts/toolchain.js";

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];

export const launch = (executablePath = chromium()) =>
  playwright.launch({ executablePath, args: ["--disable-gpu", ...QUIET] });
