# shellcheck shell=bash
# How each figure of findings.md is measured. renew-findings runs these functions in a scratch folder.
# Each prints lines of NAME VALUE, with 1 and 0 for yes and no.

# shellcheck disable=SC2016 # the dollars in single quotes are jq's

write_scripts() {
    {
        printf 'tap sub-row 1\nwait ready\n'
        printf 'expect drum 1 %s 10\n' {1..20}
    } >subtract.script
    {
        printf 'tap add-row 1\nwait ready\n%.0s' {1..9}
        echo 'expect drum 1 1 9'
        printf 'tap sub-row 1\nwait ready\n%.0s' {1..9}
        echo 'expect drum 1 1 0'
    } >busy.script
    for row in 1 2 3; do
        printf "light $row %s white\nwait 1min\nexpect lamp_ac12 1\n" {1..20}
    done >lights.script
    cat >supply.rules <<'END'
figure 13
rule rest
    holds supply_48_v -999..999 to start+90ms
rule output
    holds supply_48_v -999..999
rule capacitors
    holds capacitor_filter_1 -999..999
    holds capacitor_filter_4 -999..999
END
}

# ask FILTER ARGUMENTS... runs mitab, and passes its JSON through jq. A machine that fails is a result.
ask() {
    local filter=$1 status=0
    shift
    mitab "$@" --json >answer.json 2>errors || status=$?
    if ((status != 0 && status != 1 && status != 3)) || [[ ! -s answer.json ]]; then
        cat errors >&2
        return 2
    fi
    jq -r 'def bit: if . then 1 else 0 end; def tenths: . * 10 | round / 10; '"$filter" answer.json
}

# ---- These are measured on any machine, whose flags they are given.

speed() {
    ask '.points | (map(.passed) | rindex(true)) as $last | select($last)
        | "speed.fastest \(.[$last].time_s | tenths)",
          "speed.drums_limit \(.[$last + 1].outcome == "missed steps" | bit)",
          "speed.stop_limits \(.[$last + 1].outcome == "no reset" | bit)",
          "speed.knob_limits \($last == length - 1 | bit)"' \
        sweep subtract.script --vary knob.speed=0:1:21 "$@"
}

fuse() {
    for knob in limiter_sensitivity=1 pulse_length=1 delay_sensitivity=1 speed=0; do
        ask "\"fuse.${knob%=*} \(.fuses[\"48v\"] == \"blown\" | bit)\"" run busy.script "$@" --set "knob.$knob"
    done
}

line() {
    ask '.points | (map(.passed) | index(false) // length) as $first | select($first > 0)
        | "line.lowest \(.[$first - 1]["mains.volts"])"' \
        sweep subtract.script --vary mains.volts=117:75:22 "$@"
}

lamps() {
    for problem in 5 7; do
        for fuse in small=0.75 large=1; do
            ask "select(.status == \"optimal\") | \"lamps.${fuse%=*}_$problem \(.replaced_fuses != [] | bit)\"" \
                solve --example "assignment-$problem" --pace human "$@" --set "fuse.12v_amps=${fuse#*=}"
        done
    done
}

pace() {
    for problem in 1=300 2=300 7=900; do
        ask "select(.status == \"optimal\").solve_time_s | \"pace.seconds_${problem%=*} \(round)\",
            \"pace.percent_${problem%=*} \(100 * . / ${problem#*=} | round)\"" \
            solve --example "assignment-${problem%=*}" "$@"
    done
}

within_rating() {
    local passed
    passed=$(ask .passed claims capacitors-within-rating "$@") || exit
    [[ $passed == true ]]
}

choke() {
    local largest=0
    for millihenries in 1 2 3 5 7 10 15 20 30 45 100; do
        within_rating "$@" --set "supply.choke_henries=${millihenries}e-3" || break
        largest=$millihenries
    done
    echo "choke.largest $largest"
}

on_one_machine() {
    for method in speed fuse line lamps pace choke; do "$method" "$@"; done
}

# A rippling supply is slow to simulate, so it takes three of those measurements only.
with_ripple() {
    speed "$@"
    fuse "$@"
    ask 'select(.status == "optimal") | "pace.seconds_1 \(.solve_time_s | round)"' solve --example assignment-1 "$@"
}

# ---- These are measured on the default machine alone, or on one rival.

quick_figures() {
    ask '"speed.slowest \(.time_s | tenths)"' run subtract.script --set knob.speed=0
    ask '.points | map(select(.outcome == "blown fuse"))[0] | "fuse.from \(.["knob.limiter_sensitivity"])"' \
        sweep subtract.script --vary knob.limiter_sensitivity=0.5:1:11
    for problem in {1..7}; do
        ask "\"lamps.peak_$problem \(.peak_lamps)\"" solve --example "assignment-$problem"
    done
    for lamp in light=0.25 heavy=0.3; do
        for fuse in small=0.75 large=1; do
            ask "\"lamps.${lamp%=*}_${fuse%=*} \(.time_s / 60.1 | round)\"" \
                run lights.script --set "lamp.amps=${lamp#*=}" --set "fuse.12v_amps=${fuse#*=}"
        done
    done
    supply_swing ripple --wiring real-bridges
    supply_swing smooth
}

supply_swing() {
    ask "\"$1\" as \$name | .rules | map(.measurements)"' |
        "\($name).rest_swing \(.[0][0] | .max - .min | tenths)",
        "\($name).lowest \(.[1][0].min | round)",
        "\($name).capacitor \(.[2] | map(.max) | max | tenths)"' verify --rules supply.rules "${@:2}"
}

least_drum() {
    for ohms in 150 200 260 350 500 700 1000 1500 2000; do
        if within_rating "${@:2}" --set "drum.ohms=$ohms"; then
            echo "$1.least_drum $ohms"
            return
        fi
    done
}

# The most resistance with which an add that the limiter never ends blows the fuse within a minute.
most_drum() {
    printf 'tap add-row 1\nwait 1min\nexpect lamp_dc48 0\n' >stuck.script
    ask "\"$1.most_drum \(.points | map(select(.passed)[\"drum.ohms\"]) | max // 0)\"" \
        sweep stuck.script --vary drum.ohms=140:300:9 --fault tube.limiter:dead "${@:2}"
}

supply_table() {
    local choke real ratio
    for millihenries in 1 5 10 45 100; do
        choke=(--set "supply.choke_henries=${millihenries}e-3" --set drum.ohms=200)
        supply_swing "smooth_$millihenries" "${choke[@]}"
        least_drum "smooth_$millihenries" "${choke[@]}"
        # The secondaries are wound for a nominal 48 V at rest.
        real=(--wiring real-bridges "${choke[@]}")
        ratio=$(ask '.rules[0].measurements[0] | 96 / (.min + .max)' \
            verify --rules supply.rules "${real[@]}" --set supply.winding_ratio=1)
        real+=(--set "supply.winding_ratio=$ratio")
        supply_swing "real_$millihenries" "${real[@]}"
        least_drum "real_$millihenries" "${real[@]}"
        most_drum "real_$millihenries" "${real[@]}"
    done
    most_drum smooth
}

scanning_orders() {
    local rows
    for problem in {1..7}; do
        mitab examples "assignment-$problem" >problem.csv
        rows=$(wc -l <problem.csv)
        for ((first = 1; first <= rows; first++)); do
            cat problem.csv problem.csv | sed -n "$first,$((first + rows - 1))p" >turned.csv
            ask .peak_lamps solve turned.csv
        done | jq -sr "\"lamps.fewest_$problem \(min)\", \"lamps.most_$problem \(max)\""
    done
}

draw_plots() {
    local setup
    mitab sweep subtract.script --vary knob.speed=0:1:41 --svg speed.svg
    mitab sweep busy.script --vary knob.limiter_sensitivity=0:1:21 --vary knob.pulse_length=0:1:6 --svg fuse.svg
    mitab solve --example assignment-7 --pace human --script seven.script
    echo 'wait ready' >>seven.script
    mitab sweep seven.script --vary lamp.amps=0.15:0.3:7 --vary fuse.12v_amps=0.75:1:6 --svg lamps.svg
    setup=$(ask '.setup_time_s | floor' solve --example assignment-1 --pace human)
    mitab solve --example assignment-1 --pace human --svg pace.svg --from "${setup}s" --probe ry48,output,sub_in_progress
    mitab run subtract.script --wiring real-bridges --svg ripple.svg --to 400ms --probe supply_48_v,supply_24_v,output
}

# ---- The random machines, in machines/. The line is held at its nominal voltage, and not drawn.

draw_machines() {
    ask '(.points | map(select(.working)) | length) as $working | "machines.drawn \(.planned)",
        "machines.working \($working)",
        "rules.always \(.rules | map(select(.share_of_working == 1)) | length)",
        "rules.robust \(.rules | map(select(.mark == "robust")) | length)",
        (.rules[] | select(.share_of_working != 1)
            | "rules.\(.figure).\(.id) \((.share_of_working // 0) * $working | round)")' \
        sweep --figures --random "$1" --set mains.volts=117 --out machines --svg rules.svg
}

# ---- The readings, in readings.json.

try_readings() {
    ask '"readings.all \(.readings | length)",
        "readings.surviving \(.readings | map(select(.survives)) | length)",
        (.readings[] | "verdict.\(.name) \([(.failed_claims + .failed_rules)[].id]
            | if . == [] then "survives" else join(",") end)")' claims --rivals --svg rivals.svg
    cp answer.json readings.json
}

# For each reading that the jq condition chooses: its flags, with the knobs that suit it best.
flags_of_readings() {
    jq -r ".readings[] | select($1)"' | ["--wiring \(.name)"]
        + (.knobs | to_entries | map("--set \(.key)=\(.value)")) | join(" ")' readings.json
}
