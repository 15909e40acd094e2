// effects/post.json in three.js's composer. Grading and vignette share one pass, which is the cheapest way it has.
import * as THREE from "three";
import { EffectComposer } from "three/examples/jsm/postprocessing/EffectComposer.js";
import { OutputPass } from "three/examples/jsm/postprocessing/OutputPass.js";
import { ShaderPass } from "three/examples/jsm/postprocessing/ShaderPass.js";
import { UnrealBloomPass } from "three/examples/jsm/postprocessing/UnrealBloomPass.js";

function pass(body: string): ShaderPass {
  return new ShaderPass({
    uniforms: { tDiffuse: { value: null } },
    vertexShader: "varying vec2 vUv; void main() { vUv = uv; gl_Position = vec4(position.xy, 0, 1); }",
    fragmentShader: `uniform sampler2D tDiffuse; varying vec2 vUv; void main() { ${body} }`,
  });
}

export function composerOf(renderer: THREE.WebGLRenderer): EffectComposer {
  const composer = new EffectComposer(renderer);
  composer.addPass(
    pass("gl_FragColor = vec4(vec3(vUv, 0.5) * (length(fract(vUv * vec2(8, 4.5)) - 0.5) < 0.08 ? 8.0 : 0.3), 1);"),
  );
  composer.addPass(new UnrealBloomPass(new THREE.Vector2(1280, 720), 0.1, 0.4, 1));
  composer.addPass(
    pass(`vec3 lit = texture2D(tDiffuse, vUv).rgb * 1.1;
      vec3 mixed = mix(vec3(dot(lit, vec3(0.2126, 0.7152, 0.0722))), lit, 1.2);
      float shade = 1.0 - 0.6 * smoothstep(0.35, 1.0, length(vUv - 0.5) * 1.41421);
      gl_FragColor = vec4(0.18 * pow(max(mixed / 0.18, 1e-20), vec3(1.15)) * shade, 1);`),
  );
  composer.addPass(new OutputPass());
  return composer;
}
