#!/bin/bash
# Installs the C++ compiler for the tests of generated code, and builds the keywords crate with each
# of its smaller sets of features.
set -euo pipefail

if ! command -v c++ >/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq g++
fi

for features in "" alloc build; do
    cargo clippy -p flatlex-keywords --no-default-features --features "$features" -- -D warnings
done
