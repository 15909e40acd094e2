// Draws Fabric materials with CesiumJS in Chromium. The package is large, so it is fetched here and not installed.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../../web-client/test/support/server-process";
import { launchChromium, SAME_DRIVER } from "../harness/chromium";

const VERSION = "1.148.0";
const SCRIPT = "package/Build/Cesium/Cesium.js";

/** PNGs of a square of 2 m, unlit and over black, as `FabricSquares.java` draws it. */
export async function drawInCesium(fabrics: readonly object[]): Promise<Buffer[]> {
  const cwd = join(REPOSITORY, "benchmarks/target");
  if (!existsSync(join(cwd, `cesium-${VERSION}.tgz`))) {
    execFileSync("npm", ["pack", "--silent", `cesium@${VERSION}`], { cwd });
  }
  execFileSync("tar", ["xzf", `cesium-${VERSION}.tgz`, SCRIPT], { cwd });
  const browser = await launchChromium(SAME_DRIVER);
  try {
    const page = await browser.newPage({ offline: true });
    await page.setContent('<script>CESIUM_BASE_URL = "file:///"</script><canvas width="256" height="256"></canvas>');
    await page.addScriptTag({ path: join(cwd, SCRIPT) });
    await page.addScriptTag({ path: join(REPOSITORY, "benchmarks/peers/cesium-page.js") });
    const urls: string[] = await page.evaluate(`drawFabrics(${JSON.stringify(fabrics)})`);
    return urls.map((url) => Buffer.from(url.slice(url.indexOf(",")), "base64"));
  } finally {
    await browser.close();
  }
}
