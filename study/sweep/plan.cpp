#include "study/sweep/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "common/si_number.hpp"
#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "mitab/netlist.hpp"

namespace mitab {
namespace {

/// So that what is printed is exactly what was run.
double to_digits(double value, int digits) {
    return parse_number(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

[[noreturn]] void refuse_size(double points) {
    throw InputError(fmt::format("a sweep of {:.10g} points is past the limit of {}", points,
                                 most_sweep_points));
}

}  // namespace

Axis parse_axis(std::string_view text, Parameters parameters) {
    const std::size_t equals = text.find('=');
    std::vector<double> numbers;
    const auto pieces = split(text.substr(equals + 1), ':');
    for (const std::string_view piece : pieces) {
        if (const auto number = parse_si_number(trim(piece))) numbers.push_back(*number);
    }
    if (equals == std::string_view::npos || pieces.size() != 3 || numbers.size() != 3) {
        throw InputError(
            "--vary: expected NAME=FROM:TO:POINTS, such as knob.speed=0:1:11, but found " +
            in_quotes(text));
    }
    const double from = numbers[0];
    const double to = numbers[1];
    const double points = numbers[2];
    if (points < 1 || points != std::trunc(points)) {
        throw InputError("--vary: POINTS must be a whole number from 1 up, in " + in_quotes(text));
    }
    if (points > most_sweep_points) refuse_size(points);
    Axis axis{std::string(parameters.find(lower(trim(text.substr(0, equals)))).name), {}};
    for (int i = 0; i < static_cast<int>(points); ++i) {
        const double share = i == 0 ? 0 : i / (points - 1);
        axis.values.push_back(to_digits(from * (1 - share) + to * share, 12));
        parameters.set(axis.name, axis.values.back());
    }
    return axis;
}

std::vector<Fault> single_faults(const Wiring& wiring) {
    std::vector<Fault> faults;
    for (const PartInfo& part : wiring.netlist().parts_list()) {
        if (wiring.is_mitab() && (part.circuit == "power" || part.circuit == "control_panel" ||
                                  part.circuit == "matrix")) {
            continue;
        }
        for (const std::string_view kind : part.faults) {
            faults.push_back({part.name, std::string(kind)});
        }
    }
    return faults;
}

std::size_t SweepPlan::size() const {
    auto points = static_cast<double>(std::max({random_machines, faults.size(), std::size_t{1}}));
    for (const Axis& axis : axes) points *= static_cast<double>(axis.values.size());
    if (points > most_sweep_points) refuse_size(points);
    return static_cast<std::size_t>(points);
}

std::vector<Ending> SweepPlan::endings() const {
    if (!base.wiring.is_mitab()) {
        return {Ending::pass, Ending::failed_expect, Ending::malfunction, Ending::blown_fuse,
                Ending::error};
    }
    std::vector<Ending> list{Ending::pass,       Ending::broken_rule, Ending::missed_steps,
                             Ending::cut_pulses, Ending::no_reset,    Ending::blown_fuse,
                             Ending::error};
    const auto on_probe = [](const ScriptLine& line) {
        return std::holds_alternative<ExpectProbe>(line.step);
    };
    if (script && std::any_of(script->lines.begin(), script->lines.end(), on_probe))
        list.push_back(Ending::failed_expect);
    return list;
}

std::size_t SweepPlan::grid_size() const {
    std::size_t points = 1;
    for (const Axis& axis : axes) points *= axis.values.size();
    return points;
}

std::vector<std::size_t> SweepPlan::places(std::size_t point) const {
    std::vector<std::size_t> result(axes.size());
    for (std::size_t i = axes.size(); i-- > 0; point /= axes[i].values.size()) {
        result[i] = point % axes[i].values.size();
    }
    return result;
}

std::vector<Setting> SweepPlan::varied(std::size_t point) const {
    std::vector<Setting> settings;
    for (const std::size_t place : places(point)) {
        const Axis& axis = axes[settings.size()];
        settings.push_back({axis.name, axis.values[place]});
    }
    return settings;
}

std::string SweepPlan::fault_name(std::size_t point) const {
    const Fault& fault = faults[machine_of(point)];
    return fault.part + ":" + fault.kind;
}

std::vector<Setting> SweepPlan::drawn(std::size_t point) const {
    if (random_machines == 0) return {};
    std::seed_seq seeds{seed, seed >> 32U, std::uint64_t{machine_of(point)}};
    std::mt19937_64 random(seeds);
    std::vector<Setting> settings;
    for (const Parameter& parameter : base.parameters.all()) {
        // The standard fixes the generator's numbers, but not those of its distributions.
        const double share = static_cast<double>(random() >> 11U) * 0x1p-53;
        const std::string name(parameter.name);
        const auto [min, max] = parameter.plausible;
        const bool on_axis = std::any_of(axes.begin(), axes.end(),
                                         [&](const Axis& axis) { return axis.name == name; });
        if (parameter.basis != Basis::assumed || min == max || starts_with(name, "knob.") ||
            pinned.count(name) > 0 || on_axis || !base.wiring.uses(name)) {
            continue;
        }
        const double value = parameter.whole ? std::floor(min + share * (max + 1 - min))
                                             : to_digits(min + share * (max - min), 6);
        settings.push_back({name, std::clamp(value, min, max)});
    }
    return settings;
}

}  // namespace mitab
