import { defineConfig } from "vitest/config";

// These tests need Chromium, so they are kept out of `npm test`.
export default defineConfig({
  test: {
    include: ["test/browser/*.browser.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
