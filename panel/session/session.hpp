#pragma once

// A session is what people did, and when. Runs are deterministic, so all else follows from it,
// the simulated operator's work included.

#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "mitab/machine.hpp"
#include "solver/procedures/solve.hpp"

namespace mitab::panel {

/// The request is sound, but cannot be met just now.
struct Refusal : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The machine as it is built: its wiring, its parameters, and the faults that it starts with.
using Setup = MachineOptions;

/// A place in a session. Many things can be done at one instant, so they are counted too.
struct Moment {
    /// For `deeds`: after all that the operator does at that time.
    static constexpr std::int64_t all_deeds = std::numeric_limits<std::int64_t>::max();

    Time time{0};
    std::int64_t deeds = 0;

    bool operator<(const Moment& other) const {
        return std::tie(time, deeds) < std::tie(other.time, other.deeds);
    }
};

// What the operator can be told. Each order ends the job that he has.

struct SolveOrder {
    std::string name;
    std::string problem;  // as text
    Method method = Method::munkres;
    bool maximize = false;
    bool quick_set_up = false;
    std::string read_as = {};  // the flags of `mitab solve` that say how to read the text
};
struct PlayOrder {
    std::string script;
};
struct Dismissal {};

struct Entry {
    using What = std::variant<Action, Fault, SolveOrder, PlayOrder, Dismissal>;

    Moment at;
    What what;  // an action is begun, and takes no time
};

struct ScopeSetting {
    std::optional<std::vector<std::string>> probes;  // nothing for the usual ones
    std::optional<Time> held_at;
};

struct Session {
    Setup setup;
    /// In order. Entries later than `now` are still to be played.
    std::vector<Entry> journal = {};
    Moment now = {};
    ScopeSetting scope = {};
};

}  // namespace mitab::panel
