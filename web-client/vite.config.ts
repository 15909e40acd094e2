import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

/** The rest would take `scripts/test` past 15 minutes on 2 cores, and are left to `scripts/test --all`. */
const QUICK_BROWSER_TESTS = "story,picture,phone,recovery,embedding,studio-building,studio-together";

export default defineConfig({
  plugins: [react()],
  build: {
    outDir: "target/classes/static",
    assetsDir: "app",
    // As files, they need no `data:` source in the server's content security policy.
    assetsInlineLimit: 0,
    // The studio and its layout engine are large, and load on demand. A test holds the viewer to its own limit.
    chunkSizeWarningLimit: 2000,
  },
  builder: {},
  environments: {
    client: { build: { rolldownOptions: { input: ["index.html", "device.html"] } } },
    // One classic script with a lasting name, which any page can load without CORS.
    player: {
      consumer: "client",
      build: {
        emptyOutDir: false,
        rolldownOptions: {
          input: "src/sdk/browser/embed.ts",
          output: { format: "iife", entryFileNames: "embercast-player.js" },
        },
      },
    },
  },
  test: {
    projects: [
      { test: { name: "unit", include: ["test/unit/**/*.test.ts"] } },
      {
        test: {
          name: "browser",
          include: [`test/browser/${process.env.EMBERCAST_ALL_TESTS ? "*" : `{${QUICK_BROWSER_TESTS}}`}.test.ts`],
          globalSetup: "test/browser/shared-server.ts",
          // The files share one server, and each test already keeps two cores busy.
          fileParallelism: false,
          testTimeout: 180_000,
          hookTimeout: 60_000,
          expect: { poll: { timeout: 40_000, interval: 100 } },
        },
      },
    ],
  },
});
