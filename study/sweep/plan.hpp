#pragma once

// Which machines a sweep builds, and what it does with each.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "controls/script.hpp"
#include "mitab/machine.hpp"
#include "study/sweep/diagnosis.hpp"

namespace mitab {

inline constexpr std::size_t most_sweep_points = 100'000;

struct Axis {
    std::string name;
    std::vector<double> values;
};

/// Reads NAME=FROM:TO:POINTS. Throws InputError, also for a value that the parameter cannot have.
Axis parse_axis(std::string_view text, Parameters parameters = {});

/// Every single fault of the wiring. On a MITAB that leaves out the supply, the control panel and
/// the matrix, which are not on the sub-chassis.
std::vector<Fault> single_faults(const Wiring& wiring);

struct Setting {
    std::string name;
    double value;
};

/// The points of a sweep are numbered from 0: by machine or fault, and then along the axes, the
/// last of which changes fastest.
struct SweepPlan {
    MachineOptions base;
    std::optional<Script> script;  // otherwise the figures and their rules
    std::vector<Axis> axes;
    std::size_t random_machines = 0;
    std::uint64_t seed = 0;
    std::set<std::string> pinned;  // parameters that are neither drawn nor adjusted
    std::vector<Fault> faults;
    long timeout_seconds = 60;  // of processor time, for one point

    /// Throws InputError past the limit.
    std::size_t size() const;
    std::size_t grid_size() const;
    /// Whether random machines are summed up for each rule, and not for each place on the axes.
    bool by_rule() const { return !script && axes.empty(); }
    /// The endings that its points can have.
    std::vector<Ending> endings() const;
    std::size_t machine_of(std::size_t point) const { return point / grid_size(); }
    std::size_t first_point_of(std::size_t point) const { return point - point % grid_size(); }
    /// The point's place on each axis.
    std::vector<std::size_t> places(std::size_t point) const;
    std::vector<Setting> varied(std::size_t point) const;
    /// As PART:KIND.
    std::string fault_name(std::size_t point) const;
    /// The assumed values of the point's random machine, each uniform in its plausible range. They
    /// depend only on the seed and the machine's number.
    std::vector<Setting> drawn(std::size_t point) const;
};

}  // namespace mitab
