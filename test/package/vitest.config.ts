import { defineConfig } from "vitest/config";

// These tests install from the registry, so they are kept out of `npm test`.
export default defineConfig({ test: { include: ["test/package/*.install.ts"], testTimeout: 900_000 } });
