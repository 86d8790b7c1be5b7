#!/bin/sh
# Run one shard of the pytest suite in this folder: run_shard.sh TIMINGS SHARDS SHARD [PYTEST_FLAG...]
# TIMINGS is the file of an earlier `pytest --junitxml`, and SHARD counts from 1.
set -eu
timings=$1 shards=$2 shard=$3
shift 3
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

pytest --collect-only -q > "$scratch/tests.txt"
equicolor color "$timings" --items "$scratch/tests.txt" \
    -k "$shards" --minimize peak --only "$shard" > "$scratch/shard.txt"
# With no tests named, pytest would run them all.
if [ -s "$scratch/shard.txt" ]; then
    pytest "$@" "@$scratch/shard.txt"
fi
