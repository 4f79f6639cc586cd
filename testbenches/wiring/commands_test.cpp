// Wirings through the program: the built-in ones, a changed MITAB, and circuits that are none.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "testbenches/support/shell.hpp"

namespace mitab::bench {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class WithWirings : public testing::Test, protected Shell {
protected:
    WithWirings() {
        run("cp '" MITAB_SOURCE_DIR "'/{examples/wirings,testbenches/wiring/version-1}/* .");
    }

    /// The output of a command that must succeed without a word.
    std::string said(const std::string& command, std::string_view input = {}) const {
        const Outcome outcome = run(command, input);
        EXPECT_EQ(outcome.status, 0) << command << "\n" << outcome.out;
        EXPECT_EQ(outcome.err, "") << command;
        return outcome.out;
    }
};

TEST_F(WithWirings, ProbesShowWhatTheManualSays) {
    const json probes = json::parse(
        run("mitab run - --wiring core.wiring --set contact.rebounds=0 --probe '*' --json",
            "press s\nwait 50ms")
            .out)["probes"];
    EXPECT_EQ(probes["k"], 1);
    EXPECT_EQ(probes["done"], 1);
    EXPECT_EQ(probes["contact_k_x"], 1);
    EXPECT_NEAR(probes["a_v"], 24 * (1 - std::exp(-1)), 1e-3);
    EXPECT_NEAR(probes["r_a"], 0.24 * std::exp(-1), 1e-5);
    EXPECT_NEAR(probes["c_a"], 0.24 * std::exp(-1), 1e-5);
    EXPECT_NEAR(probes["done_a"], 0.04, 1e-6);
    EXPECT_NEAR(probes["b_a"], -0.04 - probes["r_a"].get<double>() - probes["k_a"].get<double>(),
                1e-6);
}

TEST_F(WithWirings, AnEarlyMakeAndALateBreakKeepTheirPlacesInTheStroke) {
    // The current pulls in at once. Springs move at 35% and at 75% of a stroke of 100 ms.
    write("w",
          "set contact.rebounds 0\nset spread 0\nbattery b bus ground volts=24\nbutton s\nmake s.a "
          "bus on\n"
          "for k in early, late\nrelay {k} on ground henries=1m operate_travel=0.1\nend\n"
          "contact early.x bus lit at=moving,up\ncontact late.x bus lit at=down,moving");
    said("mitab run - --wiring w",
         "press s\nwait 34ms\nexpect contact_early_x 0\nwait 2ms\nexpect contact_early_x 1\n"
         "wait 38ms\nexpect contact_late_x 1\nwait 2ms\nexpect contact_late_x 0");
}

TEST_F(WithWirings, AContactGoesOnReboundingWhileItsArmatureMovesOn) {
    // It touches at 35 ms, and is apart from 70 to 85 ms. The other spring makes at 75 ms.
    write("w",
          "set contact.rebounds 1\nset contact.bounce_time 0.05\nset contact.bounce_spread 0\n"
          "set contact.bounce_open_share 0.3\nset spread 0\nbattery b bus ground volts=24\n"
          "toggle t\nmake t.a bus on\nrelay k on ground henries=1m operate_travel=0.1\n"
          "contact k.x bus lit at=moving,up\nmake k.y bus lit");
    said("mitab run - --wiring w",
         "begin switch t on\nwait 80ms\nexpect contact_k_x 0\nexpect contact_k_y 1\n"
         "wait 10ms\nexpect contact_k_x 1");
}

TEST_F(WithWirings, NetsThatContactsJoinAcrossALiveCoilHaveOneVoltage) {
    write(
        "w",
        "battery b bus ground volts=60\nresistor r bus a ohms=100\nbutton s\nbreak s.x a m\nbreak "
        "s.y m n\n"
        "inductor l n c henries=0.5 ohms=80\nresistor g c ground ohms=50\ntoggle t\nmake t.x a c");
    said("mitab run - --wiring w",
         "begin switch t on\nwait 1ms\nexpect l_a 0.22 to 0.225\nexpect n_v 19.99 to 20.01");
}

TEST_F(WithWirings, FilesOfVersionOneKeepTheirMeaning) {
    said("mitab run every-line.script");
    const std::string contacts = said("mitab parts 'ry43a.*' 'ry50.*' --wiring changed.wiring");
    EXPECT_THAT(contacts, HasSubstr("ry43a.bridge"));
    EXPECT_THAT(contacts, testing::Not(HasSubstr("ry50.start_lock")));
    said("mitab run - --wiring changed.wiring", "tap add-row 1\nwait ready\nexpect drum 1 1 1");
}

TEST_F(WithWirings, AChangeToMitabChangesWhatItDoes) {
    write("cut.wiring", "use mitab\nremove row_relay_2.5");
    const json row = json::parse(
        said("mitab run - --json --wiring cut.wiring", "tap add-row 2\nwait ready"))["drums"][1];
    EXPECT_EQ(row[3], 1);
    EXPECT_EQ(row[4], 0);
}

TEST_F(WithWirings, ABuiltInIsPrintedAsAFileThatGivesTheSameParts) {
    const json list = json::parse(said("mitab wirings --json"))["wirings"];
    ASSERT_GE(list.size(), 11);
    int rivals = 0;
    for (const json& each : list) {
        const std::string name = each["name"];
        EXPECT_NE(each["description"], "");
        if (each["category"] == "rival" && ++rivals > 3) continue;
        const Outcome outcome = run("set -e; n=" + name +
                                    "; mkdir $n.d; mitab wirings $n >$n.d/$n.wiring; "
                                    "mitab parts --wiring $n >built-in; mitab parts --wiring "
                                    "$n.d/$n.wiring | cmp - built-in");
        EXPECT_EQ(outcome.status, 0) << name << outcome.out << outcome.err;
    }
}

TEST_F(WithWirings, APrintedMitabGivesTheSameTrace) {
    write("s", "tap sub-row 1\nwait ready");
    said(
        "mitab wirings mitab >copy; mitab run s --trace a.vcd; mitab run s --trace b.vcd --wiring "
        "copy");
    EXPECT_TRUE(read("a.vcd") == read("b.vcd"));
    EXPECT_EQ(run("grep -c '^ *use ' copy").out, "0\n");
}

TEST_F(WithWirings, AScriptCarriesItsWiringAndMistakesGetTheScriptsLine) {
    EXPECT_THAT(run("mitab run -", "\nwiring\n| button s\n| realy k a b\n").err,
                HasSubstr("line 4: unknown kind of line"));
    EXPECT_THAT(run("mitab run - --wiring core.wiring", "wait 1s\npress t").err,
                HasSubstr("line 2: no button is named 't'"));
}

TEST_F(WithWirings, WhatNeedsTheBoardSaysSo) {
    for (const std::string command :
         {"solve --example assignment-1", "verify", "sweep --figures --random 2", "run -"}) {
        const Outcome outcome = run("mitab " + command + " --wiring core.wiring", "cell 1 1 off");
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_THAT(outcome.err, HasSubstr("use mitab")) << command;
    }
}

TEST_F(WithWirings, AShortGetsThePartsAndTheTime) {
    write("short", "battery cell bus ground volts=6\nbutton s\nmake s.across bus ground");
    const Outcome outcome = run("mitab run - --wiring short --json", "wait 250ms\npress s");
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.err,
                testing::AllOf(HasSubstr("0.25"), HasSubstr("cell"), HasSubstr("s.across")));
    EXPECT_EQ(json::parse(outcome.out)["status"], "malfunction");
}

TEST_F(WithWirings, AWiringIsNeverOverwritten) {
    const std::string before = read("core.wiring");
    for (const std::string command : {"run - --trace", "spice - -o", "parts --svg",
                                      "sweep every-line.script --vary seed=1:2:2 --csv"}) {
        const Outcome outcome =
            run("mitab " + command + " core.wiring --wiring every-line.wiring", "wait 1ms");
        EXPECT_THAT(outcome.err, HasSubstr("also an input")) << command;
        ASSERT_EQ(read("core.wiring"), before) << command;
    }
    for (const std::string command :
         {"run every-line.script --svg", "spice every-line.script -o",
          "sweep every-line.script --vary seed=1:2:2 --csv",
          "verify --script every-line.script --rules any.rules --svg"}) {
        write("any.rules", "rule taps It is tapped.\n    count s.rise 1\n");
        EXPECT_THAT(run("mitab " + command + " core.wiring").err, HasSubstr("also an input"))
            << command;
        ASSERT_EQ(read("core.wiring"), before) << command;
    }
}

TEST_F(WithWirings, ASettingTakesThePrefixesOfAFile) {
    const json listed = json::parse(
        said("mitab params hold.farads --wiring slow-release --set hold.farads=470u --json"));
    EXPECT_EQ(listed["parameters"][0]["value"], 470e-6);
    EXPECT_EQ(run("mitab params --wiring slow-release --set hold.farads=470uF").status, 2);
}

TEST_F(WithWirings, ASweepFindsWhereTheDelayIsRight) {
    const json points = json::parse(
        run("mitab sweep slow-release.script --vary hold.farads=300u:900u:4 --json").out)["points"];
    std::vector<bool> passed;
    for (const json& point : points) passed.push_back(point["passed"]);
    EXPECT_THAT(passed, testing::ElementsAre(false, true, true, false));
}

TEST_F(WithWirings, TheAdderAddsEveryPair) {
    std::string script;
    for (int pair = 0; pair < 256; ++pair) {
        for (int bit = 0; bit < 8; ++bit) {
            script += (bit < 4 ? "begin switch a" : "begin switch b") + std::to_string(bit % 4) +
                      ((pair >> bit & 1) != 0 ? " on\n" : " off\n");
        }
        script += "wait 100ms\n";
        for (int bit = 0; bit < 5; ++bit) {
            script += "expect sum" + std::to_string(bit) + " " +
                      std::to_string((pair % 16 + pair / 16) >> bit & 1) + "\n";
        }
    }
    said("mitab run - --wiring adder", script);
}

struct Example {
    std::string name;
    std::string fault;  // which its rules must notice
};

class EachExample : public WithWirings, public testing::WithParamInterface<Example> {};

TEST_P(EachExample, RunsTracesDrawsExportsAndKeepsItsRules) {
    const std::string named = "n=" + GetParam().name + "; ";
    said(named + "mitab run $n.script --trace t.vcd --svg t.svg");
    said(named + "mitab parts --wiring $n --svg d.svg");
    EXPECT_THAT(read("d.svg"), HasSubstr("supply"));
    EXPECT_THAT(said(named + "mitab spice $n.script"), HasSubstr(".tran"));
    said(named + "mitab verify --script $n.script --rules $n.rules");
    said(named + "mitab verify --vcd t.vcd --rules $n.rules");
    const Outcome broken = run(named +
                               "grep -v ^expect $n.script >s; "
                               "mitab verify --script s --rules $n.rules --fault " +
                               GetParam().fault);
    EXPECT_EQ(broken.status, 1) << broken.out << broken.err;
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, EachExample,
                         testing::Values(Example{"slow-release", "inrush:open"},
                                         Example{"divider", "z.other:open"},
                                         Example{"homing-stepper", "rotor.homing:open"},
                                         Example{"adder", "differ1.carry:open"}),
                         [](const auto& example) {
                             return example.param.name.substr(0, example.param.name.find('-'));
                         });

}  // namespace
}  // namespace mitab::bench
