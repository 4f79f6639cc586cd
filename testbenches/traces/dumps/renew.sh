#!/bin/bash
# Makes the dumps in this folder again, with the tools whose names they bear. It needs Debian's
# iverilog, verilator, sigrok-cli and libsystemc-dev; the tests do not.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

iverilog "$here/add_circuit.v" && vvp -n a.out
mv dump.vcd "$here/icarus.vcd"

verilator --binary --trace -Wno-fatal -Wno-lint -CFLAGS -O0 "$here/add_circuit.v" && obj_dir/Vadd_circuit
mv dump.vcd "$here/verilator.vcd"

c++ -std=c++17 "$here/add_circuit.cpp" -lsystemc -o systemc && ./systemc
mv dump.vcd "$here/systemc.vcd"

# A logic analyser's capture at 2 kHz: the start line is active low, and each closing bounces.
awk 'BEGIN {
    print "D0,D1,D2,D3,D4,D5,D6"
    split("0 12 12 37 47 167 37", rise)
    for (ms = 0; ms < 1200; ms += 0.5) {
        t = ms < 500 ? ms - 100 : ms - 500
        r = ms < 500 ? 167 : 500
        split((ms < 500 ? 50 : 500) " " r + 17 " " r + 9 " " r + 44 " " r + 17 " " r + 24 " 167", fall)
        for (i = 1; i <= 7; i++) {
            on = t >= rise[i] && t < fall[i] && t != rise[i] + 0.5 && t != rise[i] + 1.5
            printf "%d%s", i == 1 ? !on : on, i < 7 ? "," : "\n"
        }
    }
}' >capture.csv
sigrok-cli -I csv:samplerate=2000 -i capture.csv -O vcd >"$here/sigrok.vcd"
sigrok-cli -d demo:logic_channels=2:analog_channels=1 --samples 20 -O vcd >"$here/sigrok-analog.vcd"

# A pulse of 10 ms as sigrok exports it. At 300 Hz its column of times is rounded down.
printf '%s\n' start,pulse 1,0 1,0 1,0 1,1 0,1 0,1 0,0 0,0 >pulse.csv
sigrok-cli -I csv:samplerate=300 -i pulse.csv -o pulse.sr
sigrok-cli -i pulse.sr -O csv >"$here/../exports/sigrok.csv"
sigrok-cli -i pulse.sr -O csv:time=true:label=channel >"$here/../exports/sigrok-times.csv"
