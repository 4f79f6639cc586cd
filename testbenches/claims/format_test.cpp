// The files in which the claims are written.

#include <gmock/gmock.h>

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "mitab/errors.hpp"
#include "study/claims/check.hpp"
#include "study/claims/claim.hpp"

namespace mitab::bench {
namespace {

Claim claim_of(const std::string& body) {
    return parse_claims("claim mine (1.1) It says so.\n" + body, "a.claims").at(0);
}

TEST(ClaimFiles, BracesAndVariablesAreWrittenOut) {
    const std::vector<Trial> trials =
        trials_of(claim_of("for row in 4 5\nfor h in 1s 2s\nscript\n"
                           "wait $h; expect drum $row {n=2..1,7} ${n}  # a comment\n"));
    ASSERT_EQ(trials.size(), 4U);
    EXPECT_EQ(trials[2].values, "row 5, h 1s");
    EXPECT_EQ(trials[2].script,
              "# 1.1: It says so.\nwait 100ms\n"
              "wait 1s\nexpect drum 5 2 2\nwait 1s\nexpect drum 5 1 1\nwait 1s\nexpect drum 5 7 7\n"
              "wait 100ms\n");
}

TEST(ClaimFiles, AMistakeIsRefusedWithItsLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"script\n", "a.claims: line 1: expected a line such as 'claim"},
        {"\nclaim mine It has no section.", "line 2: expected 'claim ID (SECTION) TEXT'"},
        {"claim mine (1) It is so.\nwait 1s", "line 2: expected for, conflicts"},
        {"claim mine (1) It is so.\nscript\nwait 1s", "'mine' above checks nothing"}};
    for (const auto& each : cases) {
        EXPECT_THAT([&] { parse_claims(each.first, "a.claims"); },
                    testing::ThrowsMessage<InputError>(testing::HasSubstr(each.second)));
    }
}

TEST(ClaimFiles, IdsAreUniqueAndConflictsAreMutual) {
    std::set<std::string> ids;
    for (const Claim& claim : built_in_claims()) {
        EXPECT_TRUE(ids.insert(claim.id).second) << claim.id;
        if (claim.conflicts.empty()) continue;
        EXPECT_EQ(find_claim(claim.conflicts).conflicts, claim.id);
    }
}

TEST(ClaimFiles, OnlyTrialsWhoseGivenLinesHoldAreEvidence) {
    const auto given = [](const std::string& values) {
        return check_claim(claim_of("for n in " + values +
                                    "\ngiven\nexpect drum 1 1 $n\nscript\nexpect drum 1 2 $n\n"),
                           {});
    };
    EXPECT_TRUE(given("3 0 4").holds);
    EXPECT_EQ(given("3 0 4").trials, 1U);
    EXPECT_FALSE(given("3 4").holds);
}

}  // namespace
}  // namespace mitab::bench
