#!/usr/bin/env bash
# Places and routes the machine on an iCE40 HX8K, and prints its area and maximum clock.
# usage: synth.sh INCLUDE_FOLDER OUTPUT_FOLDER, where the first holds skim_microword.vh
set -euo pipefail

target_mhz=30
rtl=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
mkdir -p "$2"
rm -f "$2"/skim_*.v
cp "$1/skim_microword.vh" "$rtl"/*.v "$rtl/synth/skim_hx8k.v" "$2"
cd "$2"

echo "synth: mapping" >&2
# Names in the netlist steer the placer, so Yosys sees no path that differs between checkouts.
# -nodffe leaves out clock enables, which decide what may share a tile. The modules that are mapped
# by themselves are flattened afterwards, so that their unused LUTs go.
yosys -q -l yosys.log -p '
    read_verilog -defer *.v
    synth_ice40 -top skim_hx8k -abc9 -nodffe -run :map_cells
    setattr -mod -unset keep_hierarchy
    flatten
    opt_clean -purge
    synth_ice40 -top skim_hx8k -run map_cells: -json skim.json'

# A beta below the default spreads the cells, which leaves the router more room.
echo "synth: placing and routing, which takes minutes; the logs are in $2" >&2
nextpnr-ice40 --quiet --log nextpnr.log --hx8k --package ct256 --json skim.json --seed 1 \
    --placer-heap-beta 0.82 --freq $target_mhz --timing-allow-fail --report report.json

jq --raw-output '
    (.utilization.ICESTORM_LC | "logic cells  \(.used) of \(.available)"),
    (.utilization.ICESTORM_RAM | "block RAMs   \(.used) of \(.available)"),
    (.fmax[] | "clock        \(.achieved * 10 | floor / 10) MHz")' report.json
jq --exit-status "[.fmax[].achieved] | min >= $target_mhz" report.json >/dev/null || {
    echo "synth: the clock is below $target_mhz MHz" >&2
    exit 1
}
