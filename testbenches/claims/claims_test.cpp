// `mitab claims` on one wiring, as a user runs it.

#include <set>
#include <utility>

#include "common/strings.hpp"
#include "study/claims/claim.hpp"
#include "testbenches/claims/claiming.hpp"

namespace mitab::bench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

using Claims = Claiming;

TEST_F(Claims, TheDefaultMeetsAllButTheContradiction) {
    const Json result = claims("", 0);
    EXPECT_EQ(result["passed"], true);
    EXPECT_EQ(result["claims"].size(), built_in_claims().size());
    Json failed;
    for (const Json& claim : result["claims"]) {
        EXPECT_GT(claim["trials"], 0) << claim;
        if (claim["holds"] == false) failed.push_back(claim);
    }
    ASSERT_THAT(ids_of(failed), ElementsAre("twenty-one-lights")) << failed.dump(2);
    EXPECT_EQ(failed[0]["conflicts_with"]["id"], "lights-for-problem-7");
    EXPECT_THAT(project_file("docs/claims.md"),
                HasSubstr(" " + std::to_string(built_in_claims().size()) + " claims"));
}

TEST_F(Claims, EachCanFail) {
    std::set<std::string> tried;
    const std::string breakers = project_file("testbenches/claims/breakers.txt");
    for (const std::string_view line : split(breakers, '\n')) {
        if (line.empty() || line[0] == '#') continue;
        const Outcome outcome = shell.run("mitab claims --json " + std::string(line));
        ASSERT_LE(outcome.status, 1) << line << "\n" << outcome.err;
        const Json claim = Json::parse(outcome.out)["claims"].at(0);
        tried.insert(claim["id"]);
        EXPECT_EQ(claim["holds"], false) << line;
        EXPECT_GT(claim["trials"], 0) << line;
        EXPECT_THAT(claim["measured"].get<std::string>(), Not(HasSubstr("has no "))) << line;
    }
    for (const Claim& claim : built_in_claims()) EXPECT_EQ(tried.count(claim.id), 1U) << claim.id;
}

TEST_F(Claims, AContradictionExcusesOneOfItsSidesAndNeverBoth) {
    const std::string both = "twenty-one-lights lights-for-problem-7 ";
    const Json other_way = claims(both + "--wiring small-lamp-fuse", 0)["claims"];
    EXPECT_EQ(other_way[0]["holds"], true);
    EXPECT_EQ(other_way[1]["conflicts_with"]["section"], "3.3.4");
    const Json neither = claims(both + "--fault lamp.green.2.10:open", 1)["claims"];
    EXPECT_FALSE(neither[0].contains("conflicts_with") || neither[1].contains("conflicts_with"));
    EXPECT_THAT(shell.run("mitab claims twenty-one-lights").out,
                HasSubstr("(3.3.4) is not counted: it cannot hold together with lights-for"));
}

// The limiter cuts early pulses at the short lengths, which is where a tap is most at risk.
TEST_F(Claims, ATapSubtractsWhereverAHeldButtonDoes) {
    shell.write("held.script",
                "press sub-row 1\nwait 8s\nexpect drum 1 1 10\nrelease sub-row 1\nwait ready\n"
                "expect drum 1 1 10\nexpect drum 1 20 10\n");
    shell.write("tap.script",
                "tap sub-row 1\nwait ready\nexpect drum 1 1 10\nexpect drum 1 20 10\n");
    const auto taps_that_fail = [&](const std::string& flags) {
        const auto points = [&](const std::string& script) {
            return Json::parse(shell.run("mitab sweep --json " + script + flags).out)["points"];
        };
        const Json held = points("held.script ");
        const Json tapped = points("tap.script ");
        Json failed = Json::array();
        for (std::size_t i = 0; i < held.size(); ++i) {
            if (held[i]["passed"] == true && tapped[i]["passed"] == false) {
                failed.push_back(tapped[i]);
            }
        }
        return failed;
    };
    const std::string knobs = "--vary knob.speed=0:0.8:5 --vary knob.pulse_length=0.05:0.35:4 ";
    EXPECT_EQ(taps_that_fail(knobs + "--vary knob.limiter_sensitivity=0.15:0.6:2 "
                                     "--vary knob.delay_sensitivity=0.2:0.5:2"),
              Json::array());
    EXPECT_NE(taps_that_fail(knobs + "--wiring unbridged-pulse-lock"), Json::array());
}

TEST_F(Claims, AreChosenByIdGlobOrSection) {
    EXPECT_THAT(ids_of(claims("'mask-*s' 2.1.2 DIAL-ZERO", 0)["claims"]),
                ElementsAre("mask-rows", "mask-columns", "clear-pilots", "dial-zero"));
    EXPECT_THAT(ids_of(claims("1.2.1.1 iv-e", 0)["claims"]),
                ElementsAre("several-on-bus", "quotas-by-dial"));
}

TEST_F(Claims, AFailureIsNamedAndItsTrialCanBeReplayed) {
    shell.write("mine.wiring", "use mitab\nremove ry43a.pulse_lock\n");
    const Outcome outcome =
        shell.run("mitab claims any-hold-any-setting add-pilot --wiring mine.wiring --out trials");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("FAILS   any-hold-any-setting (3.1.1.4)"));
    EXPECT_THAT(outcome.out, HasSubstr("> with speed 0, length 0.1: "));
    EXPECT_THAT(outcome.out, HasSubstr("1 of 2 claims hold on mine.wiring."));
    const std::string replay = "mitab run trials/any-hold-any-setting.script";
    EXPECT_EQ(shell.run(replay + " --wiring mine.wiring").status, 1);
    EXPECT_EQ(shell.run(replay).status, 0);
    EXPECT_EQ(shell
                  .run("mitab run trials/add-pilot.script --probe 'lamp_add*' --trace a.vcd && "
                       "mitab verify --vcd a.vcd --rules trials/add-pilot.rules")
                  .status,
              0);
}

TEST_F(Claims, APartThatTheWiringLacksFailsOnlyTheClaimsThatNeedIt) {
    const Json result = claims("add-button delayed-add-relay --wiring no-delayed-add", 1)["claims"];
    EXPECT_EQ(result[0]["holds"], true);
    EXPECT_EQ(result[1]["measured"], "the wiring has no delayed_add");
}

TEST_F(Claims, TheTechnicianCuresWhatOnlyTheKnobsSpoil) {
    shell.write("slow.wiring", "use mitab\nset drum.operate_travel 0.07 max=0.07\n");
    const std::string claim = "row-subtract --wiring slow.wiring ";
    claims(claim, 1);
    EXPECT_LT(claims(claim + "--adjust", 0)["knobs"]["knob.speed"], 0.65);
    claims(claim + "--adjust --set knob.speed=0.9", 1);
}

TEST_F(Claims, BadInputIsRefusedAndNoOutputIsLost) {
    shell.write("old.csv", "old");
    shell.write("bad.wiring", "use mitab\nremove ry99\n");
    const std::vector<std::pair<std::string, std::string>> cases{
        {"dial-zer", "did you mean 'dial-zero'"},
        {"9.9", "no claim has the id or section '9.9'"},
        {"--wiring adder", "adder: is no MITAB"},
        {"--wiring bad.wiring", "bad.wiring: line 2"},
        {"--set knob.sped=1", "did you mean 'knob.speed'"},
        {"--fault ry99:stuck", "no part is named 'ry99'"},
        {"--rivals --fault delayed_add:stuck", "on the reading no-delayed-add: "},
        {"--jobs 0", "--jobs: expected 1 to"},
        {"--rivals --out trials", "--out writes the trials of one wiring"},
        {"--out bad.wiring", "cannot be made a folder"},
        {"--svg old.csv", "named for two outputs"},
        {"--svg missing/a.svg", "missing/a.svg: cannot be written"},
        {"--svg - --json", "only one of"}};
    for (const auto& [arguments, message] : cases) {
        const Outcome outcome = shell.run("mitab claims --csv old.csv " + arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_EQ(outcome.out, "") << arguments;
        EXPECT_THAT(outcome.err, HasSubstr(message)) << arguments;
    }
    EXPECT_EQ(shell.read("old.csv"), "old");
}

}  // namespace
}  // namespace mitab::bench
