// `mitab claims --rivals`, and what the manual says of its results and of the findings.

#include <map>
#include <regex>

#include "common/strings.hpp"
#include "mitab/wiring.hpp"
#include "testbenches/claims/claiming.hpp"

namespace mitab::bench {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

using Rivals = Claiming;

/// What each reading failed when the findings were renewed. A rule's id has a slash.
std::map<std::string, std::vector<std::string>> kept_verdicts() {
    constexpr std::string_view lead = "readings verdict.";
    std::map<std::string, std::vector<std::string>> verdicts;
    const std::string figures = project_file("docs/findings/figures.txt");
    for (const std::string_view line : split(figures, '\n')) {
        if (!starts_with(line, lead)) continue;
        const std::vector<std::string_view> words = split_words(line.substr(lead.size()));
        std::vector<std::string>& failed = verdicts[std::string(words.at(0))];
        if (words.at(1) == "survives") continue;
        for (const std::string_view id : split(words[1], ',')) failed.emplace_back(id);
    }
    return verdicts;
}

TEST_F(Rivals, TheTableHasEveryReadingAndOnesOwn) {
    shell.write("=a<b>.wiring",
                "# Mine & <yours>\nuse mitab\nremove lamp.add_dial\n"
                "lamp lamp.add_dial supply_12 ground ohms=48\n");
    const Json result =
        claims("--rivals add-pilot dc-line-fuse --wiring =a* --csv a.csv --svg a.svg", 0);
    std::map<std::string, Words> failed;
    for (const Json& reading : result["readings"]) {
        EXPECT_EQ(reading["survives"], reading["failed_claims"].empty());
        if (reading["survives"] == false)
            failed[reading["name"]] = ids_of(reading["failed_claims"]);
    }
    EXPECT_EQ(failed, (std::map<std::string, Words>{{"=a<b>.wiring", {"add-pilot"}},
                                                    {"main-fuse-for-all", {"dc-line-fuse"}}}));
    EXPECT_EQ(result["readings"].size(), kept_verdicts().size() + 1);
    EXPECT_THAT(ids_of(result["claims"]), ElementsAre("add-pilot", "dc-line-fuse"));
    EXPECT_THAT(shell.read("a.csv"), StartsWith("id,section,'=a<b>.wiring,mitab,"));
    EXPECT_THAT(shell.read("a.csv"), HasSubstr("\nadd-pilot,2.1.4,fails,holds,"));
    EXPECT_THAT(shell.read("a.svg"), HasSubstr(">=a&lt;b&gt;.wiring<"));
    EXPECT_THAT(shell.read("a.svg"), HasSubstr(">dc-line-fuse (2.1.8)<"));
}

TEST_F(Rivals, ATerminalShowsAProgressBarAndAPipeDoesNot) {
    const std::string command = "mitab claims --rivals add-pilot";
    const Outcome piped = shell.run(command);
    EXPECT_EQ(piped.err, "");
    EXPECT_THAT(piped.out, testing::ContainsRegex("\nreal-bridges +survives +The line alternates"));
    EXPECT_THAT(shell.run("script -qefc '" + command + " >table' /dev/null").out,
                testing::ContainsRegex("\\[#* *\\] [0-9]+/[0-9]+"));
}

// Trying every claim on every survivor takes minutes, and is left to docs/renew-findings.
TEST_F(Rivals, EachFailsWhatItIsSaidToFail) {
    for (const auto& [name, failed] : kept_verdicts()) {
        Words broken_rules;
        const Json verified = Json::parse(shell.run("mitab verify --json --wiring " + name).out);
        for (const Json& rule : verified["rules"]) {
            if (rule["passed"] == true) continue;
            broken_rules.push_back(rule["figure"].dump() + "/" + rule["id"].get<std::string>());
        }
        if (failed.empty()) {
            EXPECT_THAT(broken_rules, ElementsAre()) << name;
        } else if (failed[0].find('/') == std::string::npos) {
            claims(failed[0] + " --wiring " + name, 1);
        } else {
            EXPECT_THAT(broken_rules, Contains(failed[0])) << name;
        }
    }
}

TEST_F(Rivals, TheCircuitPageGivesEachItsVerdict) {
    const std::string page = project_file("docs/circuit.md");
    const auto verdicts = kept_verdicts();
    for (const BuiltInWiring& wiring : built_in_wirings()) {
        if (wiring.category != "rival") continue;
        const std::string name(wiring.name);
        ASSERT_EQ(verdicts.count(name), 1U) << "docs/renew-findings has not tried " << name;
        const Words& failed = verdicts.at(name);
        EXPECT_THAT(page, HasSubstr("`" + name + (failed.empty() ? "` survives" : "` fails")));
        EXPECT_THAT(page, Not(HasSubstr("`" + name + (failed.empty() ? "` fails" : "` survives"))));
    }
    const std::regex cited("`([a-z0-9-]+)` fails `([^`]+)`");
    for (std::sregex_iterator at(page.begin(), page.end(), cited), end; at != end; ++at) {
        EXPECT_THAT(verdicts.at((*at)[1]), Contains((*at)[2].str())) << at->str();
    }
}

using Findings = Claiming;

TEST_F(Findings, TheFiguresThatThePageQuotesAreCurrent) {
    const Outcome outcome =
        shell.run("MITAB=$(command -v mitab) '" MITAB_SOURCE_DIR "/docs/renew-findings' --check");
    EXPECT_EQ(outcome.status, 0) << "docs/renew-findings renews them\n"
                                 << outcome.out << outcome.err;
}

TEST_F(Findings, AFigureThatWasMiscopiedIsCaught) {
    const Outcome outcome =
        shell.run("cp -r '" MITAB_SOURCE_DIR
                  "/docs' . && sed -i 's/<!--speed.slowest/1&/' docs/findings.md && "
                  "MITAB=$(command -v mitab) docs/renew-findings --check");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("speed.slowest"));
}

}  // namespace
}  // namespace mitab::bench
