#!/usr/bin/env bash
# The speed of the Haskell compiler.
# shellcheck source=tests/bench/common.sh
source "$(dirname "$0")/common.sh"

# Ten lines for each N. Each part names the one before it, so that main reaches them all.
part='data TreeN = LeafN | NodeN TreeN Int TreeN
insertN x LeafN = NodeN LeafN x LeafN
insertN x t@(NodeN l y r)
  | x < y = NodeN (insertN x l) y r
  | x > y = NodeN l y (insertN x r)
  | otherwise = t
flattenN LeafN = []
flattenN (NodeN l x r) = flattenN l ++ x : flattenN r
partN xs = [a + b | (a, b) <- zip sorted (partM xs), even a]
  where sorted = flattenN (foldr insertN LeafN xs)'
{
    for n in {1..50}; do
        text=${part//partM/part$((n - 1))}
        sed -E "s/([a-z])N/\1$n/g" <<<"$text"
    done
    echo 'part0 = id'
    echo 'main = print (part50 [1 .. 9])'
} >"$scratch/long.hs"
echo 'main = print (sum [1 .. 10])' >"$scratch/small.hs"

for scheme in turner director; do
    compile=("$SKIM" compile --scheme "$scheme" "$scratch/long.hs" -o "$scratch/long.heap")
    time=$(seconds 20 "${compile[@]}")
    figure "$scheme: compiling 500 lines" "$(calculate "$time * 1000")" ms "<" 100
    [[ $("$SKIM" run --scheme $scheme "$scratch/small.hs") == 55 ]]
    time=$(seconds 50 "$SKIM" run --scheme $scheme "$scratch/small.hs")
    figure "$scheme: a small program, whole process" "$(calculate "$time * 1000")" ms "<" 20
done
