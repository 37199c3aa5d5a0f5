# Made by `mcptt compose`. Run it from the root of a clone, after `mvn package`. See docs/containers.md.
x-node: &node
  image: mcptt-testbed
  pull_policy: never
  environment:
    MCPTT_JAVA_OPTIONS: -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -XX:+AlwaysPreTouch -Dio.netty.leakDetection.level=disabled -Xms40m -Xmn12m -Xmx512m
    MCPTT_RUN_KEY: ${MCPTT_RUN_KEY:-}
    MCPTT_RUN_KEY_FILE: /run-key/key
  volumes: ["run-key:/run-key:ro"]

volumes:
  run-key: # without MCPTT_RUN_KEY, the emulator leaves a key here for the nodes on its host

services:
  emulator:
    <<: *node
    pull_policy: build
    build:
      context: .
      dockerfile: docker/Dockerfile
      args:
        BASE_IMAGE: ${MCPTT_BASE_IMAGE:-eclipse-temurin:17-jre}
    user: root # only for the entry point, which becomes the owner of the results folder before it runs Java
    volumes:
      - run-key:/run-key
      - ${MCPTT_RESULTS:-./results}:/results
    ports:
      - ${MCPTT_PUBLISH:-127.0.0.1:}:7400/tcp
      - ${MCPTT_PUBLISH:-127.0.0.1:}:7400/udp
    command:
      - emulator
      - three-teams
      - --duration=${MCPTT_DURATION:-60s}
      - --listen=0.0.0.0:7400
      - --out=/results
  "server":
    <<: *node
    command: [server, "--emulator=${MCPTT_EMULATOR:-emulator:7400}"]
  "on-1":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=on-1"]
  "on-2":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=on-2"]
  "on-3":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=on-3"]
  "on-4":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=on-4"]
  "off-1":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=off-1"]
  "off-2":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=off-2"]
  "off-3":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=off-3"]
  "off-4":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=off-4"]
  "relay-1":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=relay-1"]
  "remote-1":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=remote-1"]
  "remote-2":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=remote-2"]
  "remote-3":
    <<: *node
    command: [client, "--emulator=${MCPTT_EMULATOR:-emulator:7400}", "--name=remote-3"]
