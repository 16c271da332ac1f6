# Compiles the native executable, runs the integration tests on it, and builds its image. This takes too long for .ci/run.
name: Native image

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  native:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      MAVEN_ARGS: --batch-mode --no-transfer-progress
    steps:
      - uses: actions/checkout@v4
      - uses: graalvm/setup-graalvm@v1
        with:
          distribution: mandrel
          version: mandrel-latest
          java-version: "25"
          cache: maven
          github-token: ${{ github.token }}
      - name: Install what the tests and the image need
        run: sudo apt-get update -qq && sudo apt-get install -qq -y buildah pgbouncer
      - name: Compile and test
        run: ./mvnw verify -Dnative
      - name: Build the image
        run: buildah build -f deploy/Containerfile.native -t amr-broker:native .
      - name: Check that it starts, and asks for its database
        run: |
          container=$(buildah from amr-broker:native)
          (buildah run "$container" ./amr-broker || true) 2>&1 | grep QUARKUS_DATASOURCE_JDBC_URL
