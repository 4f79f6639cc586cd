// `mitab run` and the listings, as a user meets them.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "testbenches/support/shell.hpp"

namespace mitab::bench {

using nlohmann::json;
using testing::HasSubstr;

class Program : public testing::Test, protected Shell {};

TEST_F(Program, RunPrintsTheFinalStateAsJson) {
    const Outcome outcome = run("mitab run - --json", "tap sub-row 2\nwait 3s");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    const json state = json::parse(outcome.out);
    EXPECT_EQ(state["time_s"], 3.1);
    EXPECT_EQ(state["drums"].size(), 20);
    EXPECT_EQ(state["drums"][1], json(std::vector<int>(20, 10)));
    EXPECT_EQ(state["step_position"], 20);
    EXPECT_EQ(state["fuses"], json({{"main", "ok"}, {"24v", "ok"}, {"48v", "ok"}, {"12v", "ok"}}));
}

TEST_F(Program, AFailedExpectStopsTheScriptWithStatusOne) {
    const Outcome outcome = run("mitab run - --json", "wait 1s\nexpect drum 1 1 5\nwait 1s");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("line 2: expected drum 1 1 to show 5"));
    EXPECT_EQ(json::parse(outcome.out)["time_s"], 1);
}

TEST_F(Program, AMachineThatIsNeverReadyGivesStatusThree) {
    const Outcome outcome =
        run("mitab run - --json --fault tube.delay:dead@300ms", "tap sub-row 1\nwait ready");
    EXPECT_EQ(outcome.status, 3);
    EXPECT_EQ(json::parse(outcome.out)["step_position"], 4);
}

TEST_F(Program, FlagsOverrideFilesWhichOverrideTheScript) {
    write("p.toml", "[knob]\nspeed = 0.95\n");
    write("s", "set knob.speed 0.5\ntap sub-row 1\nwait ready\nexpect drum 1 1 10\n");
    EXPECT_EQ(run("mitab run s").status, 0);
    EXPECT_EQ(run("mitab run --params p.toml s").status, 1);
    EXPECT_EQ(run("mitab run --set knob.speed=0.5 --params p.toml s").status, 0);
}

TEST_F(Program, PacingChangesNoResult) {
    write("s", "tap sub-row 1\nwait 333ms\ntap column 2\nwait ready\n");
    EXPECT_EQ(run("mitab run s --json --speed 30").out, run("mitab run s --json").out);
}

TEST_F(Program, BadUsageGivesStatusTwoAndNoResult) {
    write("s", "wait 1s\n");
    for (const auto& [command, message] : std::vector<std::pair<std::string, std::string>>{
             {"mitab", "a command is needed"},
             {"mitab rum s", "did you mean 'run'"},
             {"mitab run", "required"},
             {"mitab run missing", "missing"},
             {"mitab run s --set knob.sped=1", "did you mean 'knob.speed'"},
             {"mitab run s --set drum.ohms=0", "makes no physical sense"},
             {"mitab run s --fault drum.21.1:stuck", "--fault: no part is named"},
             {"mitab run s --fault ry44:stuck@soon", "with its unit"},
             {"mitab run s --speed 0", "--speed"},
             {"echo 'set seeds 1' | mitab run -", "line 1: no parameter"},
             {"printf 'wait 8000h\\nwait 8000h' | mitab run -", "line 2: simulated time"},
             {"mitab parts ry4", "did you mean"},
             {"mitab parts --json --svg c.svg", "in place of a list"},
             {"mitab run s >/dev/full", "standard output: cannot be written"}}) {
        const Outcome outcome = run(command);
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_EQ(outcome.out, "") << command;
        EXPECT_THAT(outcome.err, HasSubstr(message)) << command;
    }
}

TEST_F(Program, AClosedPipeIsAnError) {
    EXPECT_EQ(run("mitab parts | true; exit ${PIPESTATUS[0]}").status, 2);
}

TEST_F(Program, TheListingsGiveJson) {
    const json volts =
        json::parse(run("mitab params mains.volts --set mains.volts=110 --json").out);
    EXPECT_EQ(volts["parameters"],
              json::parse(R"([{"name": "mains.volts", "value": 110, "unit": "V",
        "min": 105, "max": 125, "basis": "assumed", "source": "line voltage"}])"));
    const json drums = json::parse(run("mitab parts 'drum.*[0-9]' --json").out)["parts"];
    EXPECT_EQ(drums.size(), 800);  // with their pin 1 contacts
    EXPECT_EQ(drums[0]["faults"], json({"open-coil", "stuck"}));
    EXPECT_EQ(json::parse(run("mitab probes 'coil_1_1_a' --json").out)["probes"][0]["unit"], "A");
}

}  // namespace mitab::bench
