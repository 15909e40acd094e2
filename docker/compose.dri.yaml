# Adds AMD's and Intel's GPUs.
services:
  embercast:
    devices: ["/dev/dri:/dev/dri"]
    group_add: ["${RENDER_GROUP:?set it to what stat -c %g /dev/dri/renderD128 prints}"]
