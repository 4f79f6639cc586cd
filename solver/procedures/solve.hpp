#pragma once

// Solving a problem on the machine. Rows and columns count from 1.

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mitab/controls.hpp"
#include "solver/problem/amount.hpp"
#include "solver/problem/problem.hpp"

namespace mitab {

enum class Method { munkres, kuhn, two_sided, appendix };

struct MethodInfo {
    Method method;
    std::string_view name;
    std::string_view description;
    bool assignment;  // the kinds of problem that it solves
    bool transportation;
};

/// The default comes first.
const std::vector<MethodInfo>& methods();
/// Throws InputError for an unknown name, and suggests the nearest.
Method find_method(std::string_view name);
std::string_view name_of(Method method);

/// `human` adds a person's time for looking and reaching.
enum class Pace { electrical, human };

struct BoardCell {
    int row;
    int column;
};

/// What the operator is about to do. Its sentence counts rows and columns as the board does.
struct Narration {
    std::string step;  // such as "Set-up", "Preliminaries" or "Step 2"
    std::string sentence;
    std::vector<BoardCell> cells;
    BoardCell corner{0, 0};  // the lower right of the part in use; (0, 0) until it is cleared
};
using Narrator = std::function<void(const Narration&)>;

/// The most optimal solutions that are listed.
inline constexpr std::size_t max_solutions = 1000;

struct SolveOptions {
    Method method = Method::munkres;
    bool maximize = false;
    bool all = false;     // list every optimum
    bool strict = false;  // refuse what goes beyond the 1958 manual
    /// SOURCE=K: the source, by name or number, ships at least K or shuts down.
    std::vector<std::string> minimums;
    Pace pace = Pace::electrical;
    /// Called before each step's actions. May be empty.
    Narrator narrator;
};

/// A cell of the problem that is in use. In an assignment the quantity is 1.
struct Shipment {
    int row;
    int column;
    Amount quantity;
};
/// In order of row and then column, without fictitious lines.
using Plan = std::vector<Shipment>;

/// Why a problem is impossible: the lines of one side need more than the only lines that they can
/// reach on the other side have.
struct Obstacle {
    Line short_side = Line::row;
    std::vector<int> rows;
    std::vector<int> columns;
    Amount needed = 0;
    Amount available = 0;
};

struct Breakdown {
    std::string message;  // names the cell and the time
    BoardCell cell{1, 1};
    Time time{0};
};

struct ReplacedFuse {
    Fuse fuse;
    Time time;
    int lamps;  // how many were switched on
};

enum class SolveStatus { optimal, infeasible, malfunction };
std::string_view name_of(SolveStatus status);

struct SolveResult {
    SolveStatus status = SolveStatus::malfunction;
    /// Potentials have `cost_decimals`, quantities `quantity_decimals`, and the total both.
    int cost_decimals = 0;
    int quantity_decimals = 0;

    /// The optimum, or a largest partial solution of an infeasible problem.
    Plan plan;
    WideAmount total = 0;

    // When optimal.
    std::vector<Amount> row_potentials;
    std::vector<Amount> column_potentials;
    std::vector<Plan> solutions;  // with `all`; the first is `plan`
    std::vector<int> shut_down;   // sources with a minimum that ship nothing
    bool unique = false;
    bool more_solutions = false;  // the list stopped at max_solutions

    std::optional<Obstacle> obstacle;    // when infeasible
    std::optional<Breakdown> breakdown;  // after a malfunction

    /// What took this run beyond the 1958 manual, as phrases.
    std::vector<std::string> beyond_manual;
    int solves = 0;  // how many matrices were set up
    int peak_lamps = 0;
    Time setup_time{0};
    Time solve_time{0};
    std::vector<ReplacedFuse> replaced_fuses;
};

/// Throws the InputError that `solve` would, without a machine.
void check_solvable(const Problem& problem, const SolveOptions& options);

/// Clears the board from whatever state it is in, sets the problem up and solves it. Throws
/// InputError, before touching anything, if the problem does not suit the board or the options.
/// A Malfunction becomes the result's status; any other exception from the controls or the
/// narrator passes through and leaves the board as it stands.
SolveResult solve(const Problem& problem, const SolveOptions& options, Controls& controls);

/// How the problem's file was read, with any warnings, as lines of plain text.
std::string reading_text(const Problem& problem);

/// The result as lines of plain text, with the problem's own names.
std::string result_text(const Problem& problem, const SolveOptions& options,
                        const SolveResult& result);

}  // namespace mitab
