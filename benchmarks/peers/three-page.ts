// The scenes of effects/spheres.json and effects/fox.json, as three.js draws them. This file runs in the page.
import * as THREE from "three";
import { GLTFLoader } from "three/examples/jsm/loaders/GLTFLoader.js";
import { HDRLoader } from "three/examples/jsm/loaders/HDRLoader.js";
import type { Opened, Wanted } from "./three-api";
import { composerOf } from "./three-post";

interface Stage {
  scene: THREE.Scene;
  camera: THREE.Camera;
  setTime?: (seconds: number) => void;
}

export async function open(canvas: HTMLCanvasElement, wanted: Wanted): Promise<Opened> {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: wanted.scene !== "post" });
  renderer.toneMapping = THREE.NeutralToneMapping;
  renderer.shadowMap.enabled = true;
  const draw = await painterOf(renderer, wanted);
  const gl = renderer.getContext();

  return {
    timeFrames(frames: number): number[] {
      return Array.from({ length: frames }, (_, frame) => {
        const before = performance.now();
        draw(1 + frame / 60);
        // Reading one pixel waits for the frame.
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
        return performance.now() - before;
      });
    },
    describe() {
      draw(1);
      return {
        version: `r${THREE.REVISION}`,
        renderer: String(
          gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
        ),
        samples: Number(gl.getParameter(gl.SAMPLES)),
        picture: canvas.toDataURL(),
      };
    },
  };
}

async function painterOf(renderer: THREE.WebGLRenderer, wanted: Wanted): Promise<(seconds: number) => void> {
  if (wanted.scene === "post") {
    const composer = composerOf(renderer);
    return () => composer.render();
  }
  const { scene, camera, setTime } = wanted.scene === "fox" ? await fox(wanted) : await spheres(wanted);
  return (seconds) => {
    setTime?.(seconds);
    renderer.render(scene, camera);
  };
}

async function loadSky(url: string): Promise<THREE.Texture> {
  const sky = await new HDRLoader().loadAsync(url);
  sky.mapping = THREE.EquirectangularReflectionMapping;
  return sky;
}

async function spheres({ sky, skyLight, sunLight }: Wanted & { scene: "spheres" }): Promise<Stage> {
  const scene = new THREE.Scene();
  scene.environment = await loadSky(sky);
  scene.environmentIntensity = skyLight;
  const sun = new THREE.DirectionalLight(0xffffff, sunLight);
  sun.position.set(-1, 1, 1);
  scene.add(sun);
  const shape = new THREE.SphereGeometry(0.5, 64, 32);
  const color = new THREE.Color(0.8, 0.5, 0.3);
  for (let i = 0; i < 28; i++) {
    const [column, row] = [i % 7, Math.floor(i / 7)];
    const paint = new THREE.MeshStandardMaterial({ color, roughness: 0.1 + 0.15 * column, metalness: row / 3 });
    const ball = new THREE.Mesh(shape, paint);
    ball.position.set(1.1 * (column - 3), 1.1 * (row - 1.5), 0);
    scene.add(ball);
  }
  return { scene, camera: new THREE.OrthographicCamera(-4, 4, 2.25, -2.25, -5, 5) };
}

async function fox({ model, sky }: Wanted & { scene: "fox" }): Promise<Stage> {
  const scene = new THREE.Scene();
  if (sky) {
    scene.background = scene.environment = await loadSky(sky);
  } else {
    scene.background = new THREE.Color(0.1, 0.13, 0.18);
    // Its ambient light is an irradiance, where ours is a radiance.
    scene.add(new THREE.AmbientLight(0xffffff, 0.3 * Math.PI));
  }
  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(1, 2, -0.5);
  sun.castShadow = true;
  sun.shadow.mapSize.set(1024, 1024);
  sun.shadow.normalBias = 0.004;
  Object.assign(sun.shadow.camera, { left: -1.1, right: 1.1, top: 1.1, bottom: -1.1, near: 0.5, far: 6 });

  const stone = new THREE.MeshStandardMaterial({ color: new THREE.Color(0.4, 0.4, 0.4), roughness: 0.8 });
  const floor = new THREE.Mesh(new THREE.PlaneGeometry(4, 4).rotateX(-Math.PI / 2), stone);
  floor.receiveShadow = true;

  const { scene: animal, animations } = await new GLTFLoader().loadAsync(model);
  animal.scale.setScalar(0.01);
  animal.traverse((part) => Object.assign(part, { castShadow: true, receiveShadow: true }));
  const mixer = new THREE.AnimationMixer(animal);
  for (const clip of animations.filter(({ name }) => name === "Walk")) {
    mixer.clipAction(clip).play();
  }

  const camera = new THREE.PerspectiveCamera(35, 16 / 9, 0.1, 100);
  camera.position.set(1.6, 0.9, 1.2);
  camera.lookAt(0, 0.33, 0);
  return { scene: scene.add(sun, floor, animal), camera, setTime: (seconds) => mixer.setTime(seconds) };
}
