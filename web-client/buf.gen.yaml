version: v2
clean: true
inputs:
  - directory: ../protocol
    paths:
      - ../protocol/src/main/proto/embercast/v1
plugins:
  - local: protoc-gen-es
    out: src/generated
    opt: target=ts
