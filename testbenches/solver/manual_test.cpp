// The manual's layout and rules, and the smallest examples of docs/errata.md, on the ideal board.

#include <gmock/gmock.h>

#include <algorithm>

#include "mitab/errors.hpp"
#include "solver/results/explanation.hpp"
#include "testbenches/solver/ideal_board.hpp"
#include "testbenches/solver/judge.hpp"

namespace mitab::bench {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// A solve on the ideal board, with what was said and the board as the set-up left it.
struct Told {
    explicit Told(const std::string& text, Method method = Method::munkres) {
        const Problem problem = problem_from(text);
        SolveOptions options;
        options.method = method;
        options.narrator = [&](const Narration& narration) {
            if (narration.step != "Set-up" && steps.empty()) set_up = board;
            if (narration.step != "Set-up") steps.push_back(narration.step);
            sentences += narration.sentence + "\n";
        };
        result = solve(problem, options, board);
        EXPECT_TRUE(is_right(problem, options, result));
    }

    IdealBoard board;
    IdealBoard set_up;
    SolveResult result;
    std::vector<std::string> steps;
    std::string sentences;
};

std::vector<int> drums_of(const Face& face, int row, int columns) {
    std::vector<int> drums;
    for (int column = 1; column <= columns; ++column) drums.push_back(face.drum(row, column));
    return drums;
}

std::string tableau_text(const std::string& rows, const std::string& demands) {
    return ",D1,D2,supply\n" + rows + "demand," + demands + ",\n";
}

TEST(SetUp, EntersInfinityAsAFiveWithItsSwitchOff) {
    const Told told("3,inf\n0,25\n");
    EXPECT_THAT(drums_of(told.set_up, 1, 3), ElementsAre(3, 5, 0));
    EXPECT_THAT(drums_of(told.set_up, 2, 3), ElementsAre(0, 3, 0));
    EXPECT_EQ(told.set_up.cell_switch(1, 2), CellMode::off);
    EXPECT_EQ(told.set_up.erasers(2, 2), 2);
    EXPECT_EQ(told.set_up.bar(Line::row, 3), Bar::red);
    EXPECT_EQ(told.set_up.bar(Line::column, 3), Bar::red);
    EXPECT_EQ(told.board.drum(1, 2), 5);
}

TEST(SetUp, LaysOutATransportationProblemAsTheManualDoes) {
    const Told told(tableau_text("S1,1,4,3\nS2,6,2,4\n", "2,5"));
    EXPECT_THAT(drums_of(told.set_up, 1, 3), ElementsAre(10, 2, 5));
    EXPECT_THAT(drums_of(told.set_up, 2, 3), ElementsAre(3, 10, 10));
    EXPECT_THAT(drums_of(told.set_up, 3, 3), ElementsAre(10, 1, 4));
    EXPECT_THAT(drums_of(told.set_up, 4, 3), ElementsAre(4, 10, 10));
    EXPECT_THAT(drums_of(told.set_up, 5, 3), ElementsAre(10, 6, 2));
    for (const int row : {2, 4, 6}) EXPECT_EQ(told.set_up.bar(Line::row, row), Bar::red);
    for (const int column : {1, 4}) EXPECT_EQ(told.set_up.bar(Line::column, column), Bar::red);
    EXPECT_TRUE(told.set_up.thrown(PanelSwitch::problem));

    // At the end the discrepancies are yellow, and the quota of zero is black.
    EXPECT_THAT(drums_of(told.board, 1, 3), ElementsAre(10, 0, 0));
    EXPECT_THAT(drums_of(told.board, 2, 3), ElementsAre(0, 2, 1));
    EXPECT_THAT(drums_of(told.board, 4, 3), ElementsAre(0, 10, 4));
}

TEST(Quotas, OfTenAreToldFromTheBlackBlank) {
    const Told told(tableau_text("S1,0,9,10\nS2,9,0,21\n", "10,21"));
    EXPECT_THAT(drums_of(told.board, 2, 3), ElementsAre(0, 10, 10));
    EXPECT_EQ(told.board.cell_switch(2, 2), CellMode::off);
    EXPECT_EQ(told.board.cell_switch(2, 3), CellMode::arith);
    EXPECT_EQ(told.board.erasers(4, 3), 1);
}

TEST(Overflow, PutsAnEraserOnACellThatPassesTen) {
    const Told told("0,9,9\n0,9,9\n9,0,0\n");
    EXPECT_EQ(told.board.drum(3, 1), 18 - 11);
    EXPECT_EQ(told.board.erasers(3, 1), 1);
    EXPECT_TRUE(told.result.beyond_manual.empty());
}

TEST(Errata, ThePartialAssignmentNeedNotBeTheCheapest) {
    const Told told("5,inf\n1,inf\n");
    EXPECT_EQ(told.result.status, SolveStatus::infeasible);
    EXPECT_TRUE(told.result.total == 5);
    EXPECT_THAT(result_text(problem_from("5,inf\n1,inf\n"), {}, told.result),
                HasSubstr("infeasible: column 2 can be given no row"));
}

TEST(Errata, StepOneMayFinishTheProblem) {
    for (const Method method : methods_for(ProblemKind::assignment)) {
        EXPECT_THAT(Told("0\n", method).steps, Not(Contains("Step 4")));
    }
    for (const Method method : methods_for(ProblemKind::transportation)) {
        const Told told(",D1,supply\nS1,0,1\ndemand,1,\n", method);
        EXPECT_THAT(told.steps, Not(Contains(testing::AnyOf("Step 3", "Step 4", "Step 5"))));
    }
}

TEST(Errata, KuhnsSearchEntersEachColumnOnce) {
    // Read as printed, the first search would try the 19 columns in every order.
    std::string row;
    for (int column = 1; column < board_size; ++column) row += "0,";
    std::string text;
    for (int i = 1; i <= board_size; ++i) text += row + "inf\n";
    const Told told(text, Method::kuhn);
    EXPECT_EQ(std::count(told.steps.begin(), told.steps.end(), "Step 2"), 2 + 2 * 19);
}

TEST(Errata, TheAppendixStarsOnlyZerosInCoveredColumns) {
    const Told told(tableau_text("S1,0,0,1\nS2,1,0,2\n", "2,1"), Method::appendix);
    EXPECT_THAT(told.sentences, HasSubstr("Prime the zero at (3, 2) (green). Its row is covered"));
    EXPECT_THAT(told.sentences, Not(HasSubstr("The zero at (3, 2) is essential")));
}

TEST(Errata, TheAppendixFollowsAChainThatCarriesNothing) {
    const Told told(tableau_text("S1,0,0,1\nS2,0,1,1\nS3,0,1,1\n", "1,2"), Method::appendix);
    EXPECT_THAT(told.sentences, HasSubstr("can carry 0"));
}

TEST(Errata, TheFirstSolveForAMinimumMayBeImpossible) {
    SolveOptions options;
    options.minimums = {"1=2"};
    IdealBoard board;
    const SolveResult result =
        solve(problem_from(",D1,supply\nS1,1,2\nS2,7,1\ndemand,1,\n"), options, board);
    EXPECT_EQ(result.status, SolveStatus::optimal);
    EXPECT_TRUE(result.total == 7);
    EXPECT_THAT(result.shut_down, ElementsAre(1));
}

TEST(TwoSided, AddsToColumnsWithTheirSwitch) {
    IdealBoard board;
    int column_adds = 0;
    board.observer = [&](const Action& action) {
        if (std::holds_alternative<Tap>(action) && board.thrown(PanelSwitch::columns))
            ++column_adds;
    };
    SolveOptions options;
    options.method = Method::two_sided;
    solve(problem_from("0,1,1\n0,1,1\n1,0,0\n"), options, board);
    EXPECT_EQ(column_adds, 1);
    EXPECT_FALSE(board.thrown(PanelSwitch::columns));
}

TEST(Alternates, StopAtTheLimitAndSaySo) {
    SolveOptions options;
    options.all = true;
    for (const int size : {6, 20}) {
        const Problem problem = Dice(1).problem({ProblemKind::assignment, size, size, 2, 2});
        IdealBoard board;
        const SolveResult result = solve(problem, options, board);
        EXPECT_TRUE(is_right(problem, options, result));
        EXPECT_EQ(result.solutions.size(), size == 6 ? 720 : max_solutions);
        EXPECT_EQ(result.more_solutions, size == 20);
    }
}

TEST(Alternates, AreNotCutAtExactlyTheLimit) {
    SolveOptions options;
    options.all = true;
    IdealBoard board;
    const SolveResult result =
        solve(problem_from(tableau_text("S1,1,1,999\nS2,1,1,999\n", "999,999")), options, board);
    EXPECT_EQ(result.solutions.size(), max_solutions);
    EXPECT_FALSE(result.more_solutions);
}

TEST(Narration, MayAbandonTheSolve) {
    struct Abandoned {};
    SolveOptions options;
    options.narrator = [](const Narration& narration) {
        if (narration.step == "Step 2") throw Abandoned{};
    };
    IdealBoard board;
    const Problem problem = example_problem("assignment-1");
    EXPECT_THROW(solve(problem, options, board), Abandoned);
    options.narrator = nullptr;
    EXPECT_TRUE(is_right(problem, options, solve(problem, options, board)));
}

TEST(Refusal, ComesBeforeAnyAction) {
    IdealBoard board;
    EXPECT_THROW(solve(Dice(1).problem({ProblemKind::assignment, 3, 21}), {}, board), InputError);
    EXPECT_EQ(board.actions, 0);
}

TEST(Explanation, DrawsLightsCoversAndInfinity) {
    IdealBoard board;
    std::string text;
    Explanation explanation(board, [&](const std::string& piece) { text += piece; });
    SolveOptions options;
    options.narrator = [&](const Narration& narration) { explanation.hear(narration); };
    solve(problem_from("0,12,inf\n0,3,3\n4,0,0\n"), options, board);
    explanation.finish();
    EXPECT_THAT(text, HasSubstr("         1   2    3\n"
                                "   1:  | 0* 12  inf\n"
                                "   2:  | 0   3    3\n"
                                "   3:  |-4---0*---0'\n\nStep 4"));
}

TEST(Explanation, NamesTheLinesAndFitsATerminal) {
    IdealBoard board;
    std::string text;
    Explanation explanation(board, [&](const std::string& piece) { text += piece; });
    SolveOptions options;
    options.method = Method::two_sided;
    options.narrator = [&](const Narration& narration) { explanation.hear(narration); };
    Problem problem = Dice(1).problem({ProblemKind::transportation, 5, 6});
    problem.row_names = {"Flint", "Troy", "Yale", "Alma", "Novi"};
    solve(problem, options, board);
    EXPECT_THAT(text, HasSubstr("Put Flint in row 3, Troy in row 5, "));
    EXPECT_THAT(text, HasSubstr("Put destination 1 in column 2, "));
    EXPECT_THAT(text, Not(testing::ContainsRegex("[^\n]{81}|\\([0-9]+,\n")));
}

TEST(Explanation, TellsWhereANumberOverflows) {
    EXPECT_THAT(Told("0,1,1\n0,2,2\n10,0,0\n").sentences,
                HasSubstr("erasers keep the count at (3, 1), which will pass 10."));
}

TEST(DecimalText, IsExact) {
    EXPECT_EQ(decimal_text(0, 3), "0");
    EXPECT_EQ(decimal_text(1200, 0), "1200");
    EXPECT_EQ(decimal_text(1200, 2), "12");
    EXPECT_EQ(decimal_text(-5, 3), "-0.005");
    EXPECT_EQ(decimal_text(WideAmount{9'999'999'999'999'999} * 9'999'999'999'999'999, 4),
              "9999999999999998000000000000.0001");
}

}  // namespace
}  // namespace mitab::bench
