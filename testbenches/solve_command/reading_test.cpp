// Files that are easy to misread, and what `mitab solve` says of how it read them.

#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>

#include "testbenches/support/shell.hpp"

namespace mitab::bench {
namespace {

using nlohmann::json;
using testing::HasSubstr;

Outcome solve_kind(const std::string& name, const std::string& flags = "--json") {
    return Shell().run("mitab solve - " + flags, project_file("testbenches/readers/kinds/" + name));
}

}  // namespace

TEST(Reading, EachKindOfFileHasItsTrueTotal) {
    const std::map<std::string, int> totals{
        {"first-row-dropped.csv", 15}, {"big-m.csv", 12},
        {"dot-forbidden.txt", 427},    {"costs-glued.txt", 750},
        {"layout-1958.csv", 427},      {"supply-corner.csv", 427},
        {"empty-corner.csv", 427},     {"quantities-above.txt", 427},
        {"three-blocks.txt", 472},     {"edge-list.csv", 10},
        {"x-corner.csv", 12},          {"two-line-header.csv", 12},
        {"numbered-header.md", 12},    {"other-labels.csv", 427},
        {"hash-header.csv", 12}};
    for (const auto& [name, total] : totals) {
        const Outcome outcome = solve_kind(name);
        ASSERT_EQ(outcome.status, 0) << name << outcome.err;
        EXPECT_EQ(json::parse(outcome.out)["total"], total) << name;
        EXPECT_EQ(outcome.err, "") << name;
    }
}

TEST(Reading, ARefusalNamesTheCause) {
    for (const auto& [name, cause] : {std::pair{"negated.txt", "'-np.array(' changes the numbers"},
                                      {"table.tex", "this is LaTeX"}}) {
        const Outcome outcome = solve_kind(name);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr(cause));
    }
}

TEST(Reading, AWarningNamesBothReadingsAndEitherFlagEndsIt) {
    const Outcome doubted = solve_kind("bare-tableau-zero.csv");
    EXPECT_THAT(doubted.err, HasSubstr("--layout matrix"));
    EXPECT_THAT(doubted.err, HasSubstr("--layout tableau"));
    EXPECT_EQ(json::parse(doubted.out)["warnings"].size(), 1U);
    EXPECT_THAT(solve_kind("bare-tableau-zero.csv", "").out, HasSubstr("\nWarning: line 3: "));
    for (const auto& [layout, total] : {std::pair{"matrix", 8}, {"tableau", 427}}) {
        const Outcome chosen =
            solve_kind("bare-tableau-zero.csv", std::string("--json --layout ") + layout);
        EXPECT_EQ(json::parse(chosen.out)["total"], total);
        EXPECT_EQ(chosen.err, "");
    }
}

TEST(Reading, TheResultSaysWhatEachLineWas) {
    const std::string file =
        "Freight\n# in tons\n,Ayr,Bath,supply\nMill,7,3,26\nDock,5,14,23\ndemand,18,31,\n";
    const Shell shell;
    EXPECT_THAT(
        shell.run("mitab solve -", file).out,
        HasSubstr("\nRead as tableau, 2 x 2: column names in line 3, row names in column 1, "
                  "costs in lines 4-5, supplies in column 4, demands in line 6\n"
                  "Skipped: title in line 1, comment in line 2\n"));
    const json reading = json::parse(shell.run("mitab solve - --json", file).out)["reading"];
    EXPECT_EQ(reading["layout"], "tableau");
    EXPECT_EQ(reading["rows"], 2);
    EXPECT_EQ(reading["parts"][3],
              json::parse(R"({"role": "supplies", "first_line": 4, "last_line": 5, "column": 4})"));
    EXPECT_EQ(reading["skipped"][0],
              json::parse(R"({"role": "title", "first_line": 1, "last_line": 1})"));
}

}  // namespace mitab::bench
