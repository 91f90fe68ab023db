#!/bin/bash
# Checks the benchmarks' workspace, and that all contestants give the same tokens. Times nothing.
set -euo pipefail

missing=()
for program in re2c flex gperf; do
    command -v "$program" >/dev/null || missing+=("$program")
done
if ((${#missing[@]})); then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}"
fi

cd benches
cargo fmt --all --check
cargo clippy --workspace --all-targets -- -D warnings
# Every contestant reads some 30 MB several times, which is too much for a debug build.
cargo test --workspace --release
