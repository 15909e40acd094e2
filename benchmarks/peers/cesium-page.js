// Runs in the page, after Cesium.js. Gives a data URL for each Fabric.
globalThis.drawFabrics = (fabrics) => {
  const { Cesium, document } = globalThis;
  const canvas = document.querySelector("canvas");
  const scene = new Cesium.Scene({ canvas, scene3DOnly: true, orderIndependentTranslucency: false, msaaSamples: 1 });
  scene.rethrowRenderErrors = true;
  Object.assign(scene.camera, {
    position: new Cesium.Cartesian3(0, 0, 2),
    direction: new Cesium.Cartesian3(0, 0, -1),
    up: new Cesium.Cartesian3(0, 1, 0),
    right: new Cesium.Cartesian3(1, 0, 0),
  });
  scene.camera.frustum.fov = 2 * Math.atan(0.5);
  return fabrics.map((fabric) => {
    const geometry = new Cesium.PlaneGeometry({ vertexFormat: Cesium.VertexFormat.POSITION_NORMAL_AND_ST });
    scene.primitives.removeAll();
    scene.primitives.add(
      new Cesium.Primitive({
        geometryInstances: new Cesium.GeometryInstance({ geometry, modelMatrix: Cesium.Matrix4.fromUniformScale(2) }),
        appearance: new Cesium.MaterialAppearance({ material: new Cesium.Material({ fabric }), flat: true }),
        asynchronous: false,
      }),
    );
    scene.render();
    scene.render();
    return canvas.toDataURL();
  });
};
