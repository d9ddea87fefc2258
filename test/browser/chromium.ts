import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export const WIDE = { width: 1200, height: 900 };
export const NARROW = { width: 360, height: 740 };

function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const program = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!program) throw new Error("Chromium is not on PATH: install it, or name its program in CHROMIUM");
  return program;
}

export const launch = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });

/** Opens a report offline. The test fails if the page logs an error, opens a dialog or asks for anything but itself. */
export async function open(browser: Browser, path: string, hash = "", options: BrowserContextOptions = {}) {
  const page = await browser.newPage({ viewport: WIDE, offline: true, ...options });
  const address = pathToFileURL(path).href;
  const troubles: string[] = [];
  page.setDefaultTimeout(200_000);
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => troubles.push(message.text()));
  page.on("dialog", (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => {
    if (!request.url().startsWith(address) && !request.url().startsWith("data:")) troubles.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(address + hash);
  if (options.javaScriptEnabled !== false) await page.waitForSelector("body[data-drawn]");
  return page;
}

/** Where to keep a picture, if pictures are wanted. */
export const kept = (name: string) => process.env.SCREENSHOTS && join(process.env.SCREENSHOTS, name);

export async function photograph(page: Page, name: string, fullPage = true) {
  const path = kept(`${name}.png`);
  if (path) await page.screenshot({ path, fullPage });
}
