// The cloud of effects/swarm.json, as Babylon.js's GPUParticleSystem draws it. The callbacks run in the page.
/// <reference path="../../web-client/node_modules/babylonjs/babylon.d.ts" />
import { writeFileSync } from "node:fs";
import { cpuMillisecondsOf, withPeerPage } from "../harness/chromium";
import { median } from "../harness/figures";
import type { Timing } from "../harness/java";

export interface PeerRun {
  version: string;
  renderer: string;
  particles: number;
  frame: Timing;
}

export function drawSwarmInBabylon(frames: number, png: string): Promise<PeerRun> {
  return withPeerPage("babylonjs/babylon.js", async (page) => {
    const scene = await page.locator("canvas").evaluateHandle(buildSwarm);
    await scene.evaluate(timeFrames, Math.ceil(frames / 3));
    const cpuBefore = await cpuMillisecondsOf(page);
    const times = await scene.evaluate(timeFrames, frames);
    const cpuMilliseconds = ((await cpuMillisecondsOf(page)) - cpuBefore) / frames;
    const { picture, ...facts } = await scene.evaluate(describe);
    writeFileSync(png, Buffer.from(picture.slice(picture.indexOf(",")), "base64"));
    return { ...facts, frame: { milliseconds: median(times), cpuMilliseconds } };
  });
}

/** It gets the cheapest settings: no multisampling, no depth buffer, 8-bit blending and no tone mapping. */
async function buildSwarm(canvas: ConstructorParameters<typeof BABYLON.Engine>[0]): Promise<BABYLON.Scene> {
  const amount = 100_000;
  const lifeSeconds = 1000;
  const contextAttributes = { alpha: false, depth: false, stencil: false };
  const engine = new BABYLON.Engine(canvas, false, contextAttributes);
  const scene = new BABYLON.Scene(engine);
  scene.clearColor = new BABYLON.Color4(0, 0, 0, 1);
  scene.useConstantAnimationDeltaTime = true;
  new BABYLON.TargetCamera("view", new BABYLON.Vector3(0, 0, -10), scene).fov = BABYLON.Tools.ToRadians(45.8);

  // The sphere emitter draws from a short table of random numbers, and would pile particles on one another.
  const places = new BABYLON.CustomParticleEmitter();
  const directions = Array.from({ length: 2 * amount }, () => {
    const [y, angle] = [2 * Math.random() - 1, 2 * Math.PI * Math.random()];
    return new BABYLON.Vector3(Math.sqrt(1 - y * y) * Math.cos(angle), y, Math.sqrt(1 - y * y) * Math.sin(angle));
  });
  const starts = directions.slice(amount).map((direction) => direction.scale(3 * Math.random()));
  places.particlePositionGenerator = (index, _, out) => out.copyFrom(starts[index] ?? out);
  // Each step goes age / life of the way that is left, so this makes the first second's drift 0.05 m.
  const reach = (0.05 * lifeSeconds) / 30;
  places.particleDestinationGenerator = (index, _, out) =>
    out
      .copyFrom(directions[index] ?? out)
      .scaleInPlace(reach)
      .addInPlace(starts[index] ?? out);

  const swarm = new BABYLON.GPUParticleSystem("swarm", { capacity: amount }, scene);
  swarm.particleEmitterType = places;
  swarm.emitter = BABYLON.Vector3.Zero();
  swarm.particleTexture = BABYLON.RawTexture.CreateRGBATexture(new Uint8Array(4).fill(255), 1, 1, scene, false);
  swarm.blendMode = BABYLON.ParticleSystem.BLENDMODE_ONEONE;
  swarm.color1 = swarm.color2 = swarm.colorDead = new BABYLON.Color4(0.3, 0.15, 0.06, 1);
  swarm.minSize = swarm.maxSize = 0.047;
  swarm.minLifeTime = swarm.maxLifeTime = lifeSeconds;
  swarm.updateSpeed = 1 / 60;
  swarm.manualEmitCount = amount;
  swarm.start();
  await scene.whenReadyAsync();
  return scene;
}

async function timeFrames(scene: BABYLON.Scene, frames: number): Promise<number[]> {
  const engine = scene.getEngine();
  const times = [];
  while (times.length < frames) {
    const before = performance.now();
    engine.beginFrame();
    scene.render();
    engine.endFrame();
    // Reading one pixel waits for the frame.
    await engine.readPixels(0, 0, 1, 1);
    times.push(performance.now() - before);
  }
  return times;
}

function describe(scene: BABYLON.Scene) {
  const engine = scene.getEngine() as BABYLON.Engine;
  scene.render();
  return {
    version: BABYLON.Engine.Version,
    renderer: engine.getGlInfo().renderer,
    particles: scene.particleSystems[0]?.getActiveCount() ?? 0,
    picture: (engine.getRenderingCanvas() as unknown as { toDataURL(): string }).toDataURL(),
  };
}
