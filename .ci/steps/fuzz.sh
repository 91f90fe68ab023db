#!/bin/bash
# Keeps the fuzz targets compiling. docs/guarantees.md says how to run them.
set -euo pipefail

cd fuzz
cargo fmt --check
cargo clippy --all-targets -- -D warnings
