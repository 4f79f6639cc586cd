// The solver on the simulated circuit. Each test has one machine, and uses it again and again.

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <map>

#include "controls/script.hpp"
#include "mitab/machine.hpp"
#include "solver/examples/examples.hpp"
#include "testbenches/solver/ideal_board.hpp"
#include "testbenches/solver/judge.hpp"

namespace mitab::bench {
namespace {

struct TrueAnswer {
    std::string_view example;
    std::string_view total;
    std::size_t optima;  // 0 where there is no independent count
};

/// Computed apart from this project, with SciPy. The report says that `ships` has one optimum.
constexpr std::array<TrueAnswer, 12> true_answers{{
    {"assignment-1", "16", 9},
    {"assignment-2", "12", 1},
    {"assignment-3", "16", 1},
    {"assignment-4", "5", 1},
    {"assignment-5", "13", 10},
    {"assignment-6", "7", 2},
    {"assignment-7", "6", 88},
    {"transportation-1", "58", 0},
    {"transportation-2", "77", 0},
    {"transportation-5", "83", 0},
    {"ratings", "18", 1},
    {"ships", "77.8", 1},
}};

TEST(OnTheMachine, EveryMethodGivesTheTrueOptimaOfEveryExample) {
    ASSERT_EQ(examples().size(), true_answers.size());
    Machine machine;
    for (const auto& [name, total, optima] : true_answers) {
        const Problem problem = example_problem(name);
        for (const Method method : methods_for(problem.kind)) {
            SCOPED_TRACE(fmt::format("{} by {}", name, name_of(method)));
            SolveOptions options;
            options.method = method;
            options.maximize = find_example(name).maximize;
            options.all = true;
            const SolveResult result = solve(problem, options, machine);
            ASSERT_TRUE(is_right(problem, options, result));
            EXPECT_EQ(decimal_text(result.total, result.cost_decimals), total);
            // The report prints "not unique" under each of its transportation problems.
            EXPECT_TRUE(optima == 0 ? !result.unique : result.solutions.size() == optima);
        }
    }
}

void machine_agrees_with_lemon(ProblemKind kind) {
    Machine machine;
    for (unsigned seed = 1001; seed <= 1060; ++seed) {
        Dice dice(seed);
        const Problem problem = dice.any_problem(kind);
        SolveOptions options;
        options.method = methods_for(kind)[seed % 3];
        options.maximize = dice.percent(25);
        ASSERT_TRUE(is_right(problem, options, solve(problem, options, machine))) << seed;
    }
}

TEST(OnTheMachine, SeededAssignmentsAgreeWithLemon) {
    machine_agrees_with_lemon(ProblemKind::assignment);
}

TEST(OnTheMachine, SeededTransportationProblemsAgreeWithLemon) {
    machine_agrees_with_lemon(ProblemKind::transportation);
}

TEST(OnTheMachine, ASolveStartsFromWhateverWasLeft) {
    const std::vector<std::string> messes{
        "cell 1 1 setup\ncell 2 3 setup\ndial 7\ncell 2 2 off\nerasers 1 2 3\nlight 1 1 white",
        "light 2 1 green\nbar row 1 silver\nbar column 2 red\nswitch clear clear",
        "switch problem transportation\nswitch columns add\ntap column 2",
        "press sub-row 1\npress column 2\nwait 300ms",
        "switch add dial\ntap add-row 2\ncell 1 2 setup\nbegin dial 0\nwait 200ms",
        "switch setup battery\ncell 3 3 setup\npress add-row 3\nwait 1s",
        "tap sub-row 2\nwait 500ms\npower off\nwait 5min",
        "power off\nwait 5min\npower on",
    };
    Machine machine;
    const Problem problem = problem_from("4,1,3\n2,0,5\n3,2,2\n");
    for (const std::string& mess : messes) {
        ASSERT_EQ(play(parse_script(mess, "mess"), machine, {}).message, "");
        EXPECT_TRUE(is_right(problem, {}, solve(problem, {}, machine))) << mess;
    }
}

TEST(OnTheMachine, AFuseThatWasLeftBlownIsReplacedAndReported) {
    Machine machine;
    for (int row = 1; row <= 5; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            machine.perform(SetLight{row, column, Light::white});
        }
    }
    machine.perform(Wait{std::chrono::minutes(1)});
    ASSERT_TRUE(machine.face().blown(Fuse::lamps));
    const Problem problem = example_problem("ratings");
    const SolveResult result = solve(problem, {}, machine);
    EXPECT_TRUE(is_right(problem, {}, result));
    ASSERT_FALSE(result.replaced_fuses.empty());
    EXPECT_EQ(result.replaced_fuses.front().fuse, Fuse::lamps);
    EXPECT_LE(result.peak_lamps, 6);  // its own, and not the hundred
}

TEST(OnTheMachine, TheHumanPaceIsFittedToProblemOne) {
    Machine machine;
    SolveOptions options;
    options.pace = Pace::human;
    const SolveResult result = solve(example_problem("assignment-1"), options, machine);
    EXPECT_NEAR(seconds(result.solve_time), 300, 6);
}

enum class Verdict { right, malfunction, wrong };

/// Solves with one fault: half the time on the sub-chassis, since most parts are in the matrix.
Verdict solve_with_a_fault(unsigned seed, const std::vector<PartInfo>& parts) {
    Dice dice(seed);
    const bool in_matrix = dice.percent(50);
    const PartInfo* part = nullptr;
    while (part == nullptr || part->faults.empty() || (part->circuit == "matrix") != in_matrix) {
        part = &parts[dice.up_to(static_cast<int>(parts.size())) - 1];
    }
    const Time when{dice.percent(25) ? 0 : dice.between(0, 200'000'000)};
    const Fault fault{part->name, std::string(dice.one_of(part->faults)), when};

    const auto kind = seed % 2 == 0 ? ProblemKind::assignment : ProblemKind::transportation;
    const Problem problem = dice.problem(
        {kind, 2 + dice.up_to(6), 2 + dice.up_to(8), 0, 12, dice.one_of<int>({0, 60}), 12, false});
    SolveOptions options;
    options.method = dice.one_of(methods_for(kind));
    options.all = true;
    Machine machine({{}, {fault}});
    const SolveResult result = solve(problem, options, machine);
    if (result.status == SolveStatus::malfunction) return Verdict::malfunction;

    IdealBoard ideal;
    const bool whole_list =
        result.solutions.size() == solve(problem, options, ideal).solutions.size();
    return whole_list && is_right(problem, options, result) ? Verdict::right : Verdict::wrong;
}

TEST(UnderOneFault, ASolveIsRightOrReportsAMalfunction) {
    const std::vector<PartInfo> parts = machine_parts();
    const char* wanted = std::getenv("MITAB_FAULT_RUNS");
    const unsigned runs = wanted != nullptr ? std::stoul(wanted) : 200;
    std::map<Verdict, unsigned> verdicts;
    for (unsigned seed = 1; seed <= runs; ++seed) {
        // A fault cannot be taken out again, so each needs a machine, and so a process.
        const pid_t child = fork();
        if (child == 0) {
            try {
                _exit(static_cast<int>(solve_with_a_fault(seed, parts)));
            } catch (...) {
                std::abort();
            }
        }
        int status = 0;
        ASSERT_EQ(waitpid(child, &status, 0), child);
        ASSERT_TRUE(WIFEXITED(status)) << "seed " << seed;
        ASSERT_LT(WEXITSTATUS(status), static_cast<int>(Verdict::wrong)) << "seed " << seed;
        ++verdicts[static_cast<Verdict>(WEXITSTATUS(status))];
    }
    fmt::print("{} right, {} malfunctions\n", verdicts[Verdict::right],
               verdicts[Verdict::malfunction]);
    EXPECT_GT(verdicts[Verdict::right], runs / 10);
    EXPECT_GT(verdicts[Verdict::malfunction], runs / 10);
}

}  // namespace
}  // namespace mitab::bench
