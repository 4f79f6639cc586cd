// verify, view, --trace and --svg, as a user runs them.

#include <gmock/gmock.h>

#include <cmath>

#include "testbenches/support/shell.hpp"
#include "traces/rules/scenarios.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

using bench::Outcome;
using bench::Shell;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

const std::string reference_folder = "'" MITAB_SOURCE_DIR "/traces'/";
const std::string dump_folder = "'" MITAB_SOURCE_DIR "/testbenches/traces/dumps'/";
const std::string one_subtraction = "tap sub-row 1\nwait ready\n";

/// GTKWave's converter reads on past most faults, so the trace must also come back the same.
void expect_gtkwave_to_accept(const Shell& shell, const std::string& vcd) {
    const Outcome round_trip = shell.run("vcd2fst " + vcd + " t.fst >&2 && fst2vcd t.fst");
    ASSERT_EQ(round_trip.status, 0) << round_trip.err;
    const Waveform theirs = parse_vcd(round_trip.out, "fst2vcd");
    const Waveform ours = parse_vcd(shell.read(vcd), vcd);
    for (const Signal& signal : ours.signals) {
        for (const auto [time, value] : signal.samples) {
            ASSERT_NEAR(theirs[signal.probe.name].at(time), value, 1e-9) << signal.probe.name;
        }
    }
}

void expect_refusal(const Shell& shell, const std::string& command, const std::string& message) {
    const Outcome outcome = shell.run(command, one_subtraction);
    EXPECT_EQ(outcome.status, 2) << command;
    EXPECT_EQ(outcome.out, "") << command;
    EXPECT_THAT(outcome.err, HasSubstr(message)) << command;
}

TEST(Verify, PassesAndGivesTheReferenceTraces) {
    const Shell shell;
    const Outcome outcome = shell.run("mitab verify --out new/figures");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("pass  ten-pulses (3.1.1.6)"));
    for (const Scenario& scenario : scenarios()) {
        const std::string name(scenario.name);
        for (const char* ending : {".vcd", ".gtkw", ".svg"}) {
            EXPECT_TRUE(shell.read("new/figures/" + name + ending) ==
                        bench::project_file("traces/" + name + ending))
                << name << ending << " is stale; 'mitab verify --out traces' renews it";
        }
        expect_gtkwave_to_accept(shell, "new/figures/" + name + ".vcd");
    }
}

TEST(Verify, FailsOnAFaultyOrMisadjustedMachine) {
    for (const auto& [flags, failure] :
         {std::pair{"13 --fault ry44:open-coil", "FAIL  nineteen-steps"},
          {"13 --set knob.speed=1", "FAIL  drum-steps"},
          {"16 --set knob.pulse_length=0.1", "FAIL  short-pass"},
          {"17 --fault tube.limiter:dead", "in figure-17: ry50.rise has not come"}}) {
        const Outcome outcome = Shell().run(std::string("mitab verify ") + flags);
        EXPECT_EQ(outcome.status, 1) << flags;
        EXPECT_THAT(outcome.out, HasSubstr(failure));
    }
}

TEST(Verify, HoldsTheButtonLongerOnASlowMachine) {
    const Outcome outcome = Shell().run("mitab verify 13 --set knob.speed=0.3");
    EXPECT_EQ(outcome.status, 0) << outcome.out;
}

TEST(Verify, GivesJson) {
    const Outcome outcome =
        Shell().run("mitab verify 17 --json --fault drum.1.1:stuck | tr -d ' \\n'");
    EXPECT_THAT(outcome.out, HasSubstr(R"({"passed":false,"rules":[{"figure":17,)"
                                       R"("id":"relays-pull-in","source":"3.1.2",)"));
    EXPECT_THAT(outcome.out, HasSubstr(R"({"what":"countofoutput.rise","min":1.0,"max":1.0,)"));
    EXPECT_THAT(outcome.out,
                ContainsRegex(R"("failure":\{"signal":"drum_1_1","time_s":0\.[0-9]+)"));
}

TEST(Verify, ChecksTracesFromOtherTools) {
    const Shell shell;
    for (const char* tool : {"icarus", "verilator", "systemc"}) {
        const Outcome outcome =
            shell.run("mitab verify --vcd " + dump_folder + tool + ".vcd --map output=bench.pulse");
        EXPECT_EQ(outcome.status, 0) << tool << outcome.out << outcome.err;
        EXPECT_THAT(outcome.out, HasSubstr("12 of 12 rules hold; 1 more could not be checked"));
    }
    const std::string analyser =
        "mitab verify 17 --vcd " + dump_folder +
        "sigrok.vcd --map row_relay_1=D1 --map ry48=D2 --map delayed_add=none --map ry49=D4 "
        "--map ry50=D5 --map output=D6 --svg capture.svg --map start_add=";
    EXPECT_THAT(shell.run(analyser + "'!D0'").out, HasSubstr("8 of 8 rules hold; 5 more"));
    EXPECT_THAT(shell.read("capture.svg"), HasSubstr(">Add relay RY48<"));
    EXPECT_EQ(shell.run(analyser + "D0").status, 1);
}

TEST(Verify, HoldsAnotherToolsLevelsAndJoinsItsCurves) {
    const Shell shell;
    std::string vcd =
        "$timescale 1ms $end $scope module top $end $var real 64 ! level $end\n"
        "$var real 64 % curve $end $upscope $end $enddefinitions $end\n#0 r0 ! r0 %\n";
    for (int i = 1; i <= 10; ++i) {
        vcd += "#" + std::to_string(10 * i) + " r" + std::to_string(i) + " %\n";
    }
    shell.write("a.vcd", vcd + "r5 !\n#200 r9 !\n#300\n");
    shell.write("a.rules",
                "signal on = level above 1\nrule levels\n holds level 0 to start+99ms\n"
                " holds level 5 from start+100ms to start+200ms\n delay start on.rise 100ms\n"
                "rule curve\n holds curve 2.4..2.6 at start+25ms\n");
    const Outcome outcome = shell.run("mitab verify --vcd a.vcd --rules a.rules");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    // Our own curves stay curves under another name.
    EXPECT_EQ(shell
                  .run("sed 's/mitab/top/' " + reference_folder +
                       "figure-16.vcd | mitab verify 16 --vcd -")
                  .status,
              0);
}

TEST(Verify, DrawsAWindow) {
    const Shell shell;
    EXPECT_EQ(shell.run("mitab verify 17 --svg a.svg --from 400ms --to 900ms").status, 0);
    EXPECT_THAT(shell.read("a.svg"), HasSubstr(">Long start<"));
    EXPECT_THAT(shell.read("a.svg"), Not(HasSubstr(">Short start<")));
    expect_refusal(shell, "mitab verify 17 --svg b.svg --from 1h", "past the end of the run");
    expect_refusal(shell, "mitab verify 17 --to 1s", "they need --svg");
}

TEST(Verify, ChecksTheCasesThatATraceHas) {
    const Shell shell;
    const Outcome held =
        shell.run("sed 's/$/\\r/' " + reference_folder + "figure-13.vcd | mitab verify --vcd -");
    EXPECT_EQ(held.status, 0);
    EXPECT_THAT(held.out, HasSubstr("pass  held-no-reset"));
    EXPECT_THAT(held.out, HasSubstr("skip  tapped-resets"));
    const std::string limiter = "mitab verify 16 --vcd " + reference_folder + "figure-16.vcd";
    EXPECT_EQ(shell.run(limiter + " --map limiter_firing_v=25V").status, 0);
    EXPECT_EQ(shell.run(limiter + " --map limiter_firing_v=5V").status, 1);
    EXPECT_EQ(shell.run("mitab verify 17 --vcd " + reference_folder + "figure-13.vcd").status, 1);
}

TEST(Verify, TakesTheUsersRulesAsTheyAreSaved) {
    const Shell shell;
    shell.write("my.rules",
                "\xef\xbb\xbf"
                "FIGURE 17\r\nBounce 4ms\r\nRule Coil Twice.\r\n"
                "\tHOLDS coil_1_1_a 0.1.. AT output.fall-1ms # peak\r\n");
    EXPECT_THAT(shell.run("mitab verify --rules my.rules").out, HasSubstr("1 of 1 rules hold"));
    EXPECT_EQ(shell.run("mitab verify --rules my.rules --fault drum.1.1:open-coil").status, 1);
}

TEST(Verify, RefusesBadInput) {
    const Shell shell;
    shell.run("cp " + dump_folder + "icarus.vcd i.vcd; head -c 300 i.vcd >cut.vcd; touch file");
    shell.write("bare.rules", "rule r\ncount ry47.rise 10\n");
    expect_refusal(shell, "mitab verify 14", "Figures 13, 16 and 17, not '14'");
    expect_refusal(shell, "mitab verify 17 --vcd i.vcd", "has no signal named output");
    expect_refusal(shell, "mitab verify 17 --vcd i.vcd --map output=puls", "did you mean 'pulse'");
    expect_refusal(shell, "mitab verify --vcd i.vcd --map outptu=pulse", "did you mean 'output'");
    expect_refusal(shell, "mitab verify --vcd i.vcd --map output", "expected PROBE=SIGNAL");
    expect_refusal(shell, "mitab verify --vcd cut.vcd", "cut.vcd: line 17: the file is cut off");
    expect_refusal(shell, "mitab verify --vcd none.vcd", "none.vcd: cannot be read");
    expect_refusal(shell, "mitab verify --vcd .", ".: cannot be read");
    expect_refusal(shell, "mitab verify --vcd i.vcd --set seed=1", "simulates nothing");
    expect_refusal(shell, "mitab verify --vcd i.vcd --map output=pulse --svg i.vcd",
                   "also an input");
    expect_refusal(shell, "mitab verify --rules bare.rules", "name a figure");
    expect_refusal(shell, "mitab verify --svg all.svg", "hold one figure");
    expect_refusal(shell, "mitab verify 17 --out file", "cannot be made a folder");
}

TEST(Trace, HasTheStandardProbesAndRepeatsExactly) {
    const Shell shell;
    shell.run("mitab run - --trace a.vcd", one_subtraction);
    shell.run("mitab run - --trace b.vcd --svg b.svg", one_subtraction);
    EXPECT_TRUE(shell.read("a.vcd") == shell.read("b.vcd"));
    const Waveform trace = parse_vcd(shell.read("a.vcd"), "a.vcd");
    EXPECT_EQ(pulses(trace["output"], 0.004).size(), 10U);
    EXPECT_GT(pulses(trace["output"]).size(), 10U);
    EXPECT_EQ(trace["drum_1_20"].at(trace.span.to), 10);
    EXPECT_EQ(trace["ry45"].probe.scope, "mitab.ten_pulser");
    EXPECT_EQ(trace.find("coil_1_1_a"), nullptr);
    EXPECT_THAT(shell.read("a.gtkw"), HasSubstr("[dumpfile] \"./a.vcd\""));
    EXPECT_THAT(shell.read("a.gtkw"),
                HasSubstr("@90420\n+{Delay grid} mitab.ten_pulser.delay_grid_v"));
    expect_gtkwave_to_accept(shell, "a.vcd");
}

TEST(Trace, TakesAnyProbeAndASolve) {
    const Shell shell;
    EXPECT_EQ(
        shell.run("mitab run - --trace all.vcd --probe '*'", "tap add-row 1\nwait ready\n").status,
        0);
    const Waveform all = parse_vcd(shell.read("all.vcd"), "all.vcd");
    EXPECT_GT(all["coil_1_1_a"].samples.size(), 20U);
    EXPECT_EQ(shell.run("vcd2fst all.vcd all.fst").status, 0);
    EXPECT_EQ(shell.run("mitab solve - --trace s.vcd --svg s.svg", "1,2\n4,3\n").status, 0);
    expect_gtkwave_to_accept(shell, "s.vcd");
}

TEST(Trace, DrawsAWindow) {
    const Shell shell;
    shell.run("mitab run - --svg w.svg --from 1.2s --to 1500ms --probe 'output,limiter_*_v'",
              one_subtraction);
    const std::string svg = shell.read("w.svg");
    for (const char* text : {">Output<", ">1.20<", ">1.50<", "firing point, 2", "url(#up)"}) {
        EXPECT_THAT(svg, HasSubstr(text));
    }
    EXPECT_THAT(svg, Not(HasSubstr(">1.10<")));
    EXPECT_THAT(svg, Not(HasSubstr("RY47")));
}

TEST(Trace, OpensAfterAnInterruptOrAMalfunction) {
    const Shell shell;
    shell.write("long", one_subtraction + "wait 1h\n");
    const Outcome stopped = shell.run(
        "mitab run long --speed 5 --trace cut.vcd & "
        "until ls cut.gtkw.* >/dev/null 2>&1; do sleep 0.02; done; sleep 0.1; kill $!; wait $!");
    EXPECT_EQ(stopped.status, 143);
    expect_gtkwave_to_accept(shell, "cut.vcd");
    EXPECT_EQ(shell.run("mitab run long --fault tube.delay:dead --trace dead.vcd").status, 3);
    EXPECT_NEAR(parse_vcd(shell.read("dead.vcd"), "dead.vcd").span.to, 60.1, 1e-6);
    expect_gtkwave_to_accept(shell, "dead.vcd");
}

TEST(Trace, LosesNothingToBadInput) {
    const Shell shell;
    shell.write("old.vcd", "old");
    shell.write("s.gtkw", one_subtraction);
    expect_refusal(shell, "echo dance | mitab run - --trace old.vcd", "unknown action");
    expect_refusal(shell, "mitab run - --trace old.vcd --probe ry99x", "no probe matches 'ry99x'");
    expect_refusal(shell, "mitab run - --trace old.vcd --svg old.vcd", "two outputs");
    expect_refusal(shell, "mitab run - --trace old.vcd --svg no/x.svg", "cannot be written");
    expect_refusal(shell, "ulimit -f 30; mitab run - --trace old.vcd",
                   "old.vcd: cannot be written");
    expect_refusal(shell, "mitab run - --trace /dev/full", "No space left");
    expect_refusal(shell, "mitab run s.gtkw --trace s.vcd", "also an input");
    expect_refusal(shell, "mitab run - --svg x.svg --from 2s --to 1s", "later than --from");
    expect_refusal(shell, "mitab run - --svg x.svg --from 1h", "past the end of the run");
    EXPECT_EQ(shell.run("ls; cat old.vcd").out, "old.vcd\ns.gtkw\nold");
}

TEST(View, GivesGtkwaveTheTraceAndALayout) {
    const Shell shell;
    shell.write("gtkwave", "#!/bin/sh\nbasename \"$1\"; cat \"$2\"\n");
    const std::string view = "chmod +x gtkwave; PATH=.:$PATH mitab view ";
    EXPECT_EQ(shell.run(view + reference_folder + "figure-16.vcd").out,
              "figure-16.vcd\n" + bench::project_file("traces/figure-16.gtkw"));
    const std::string made = shell.run(view + dump_folder + "icarus.vcd").out;
    EXPECT_THAT(made, HasSubstr("+{Add relay RY48} bench.dut.ry48\n"));
    EXPECT_THAT(made, HasSubstr("@24\nbench.drum_1_1[3:0]\n"));
    EXPECT_THAT(shell.run(view + reference_folder + "figure-17.gtkw").out,
                testing::StartsWith("figure-17.vcd\n"));
    const Outcome blind = shell.run("env -u DISPLAY GDK_BACKEND=x11 mitab view " +
                                    reference_folder + "figure-16.vcd");
    EXPECT_EQ(blind.status, 2);
    EXPECT_THAT(blind.err, HasSubstr("it needs a display"));
    expect_refusal(shell, view + "gtkwave", "is not a VCD");
    expect_refusal(shell, "m=$(command -v mitab); PATH=/none $m view " + dump_folder + "icarus.vcd",
                   "cannot start gtkwave");
}

}  // namespace
}  // namespace mitab
