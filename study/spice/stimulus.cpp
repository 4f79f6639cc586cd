#include "study/spice/stimulus.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace mitab {
namespace {

/// Calls `stand(time, positions)` for each move of a dial's cams. They stop at `until`.
template <class Stand>
void turn_cams(const spec::Dial& dial, const Moves& windings, double until, const Stand& stand) {
    constexpr Positions off_normal = spec::Dial::off_normal;
    constexpr Positions cam_closed = spec::Dial::cam_closed;
    for (std::size_t i = 0; i < windings.size(); ++i) {
        const double end = i + 1 < windings.size() ? windings[i + 1].time : until;
        const auto add = [&](double time, Positions positions) {
            if (time < end) stand(time, positions);
        };
        double time = windings[i].time;
        add(time, off_normal | cam_closed);
        time += dial.wind_time + dial.lead_time;
        for (int hole = 0; hole < windings[i].value; ++hole, time += dial.period) {
            add(time, off_normal);
            add(time + dial.period * dial.break_share, off_normal | cam_closed);
        }
        add(time, cam_closed);
    }
}

}  // namespace

std::string steps(double initial, const Moves& moves, double start) {
    constexpr double edge = 1e-7;
    std::string corners;
    double earliest = edge;
    double value = initial;
    for (const HandLog::Move& move : moves) {
        if (move.value == value) continue;
        const double time = std::max(start + move.time, earliest);
        corners += fmt::format("\n+ {:.7f} {} {:.7f} {}", time, value, time + edge, move.value);
        earliest = time + 1e-6;  // the circuit follows each move of one instant
        value = move.value;
    }
    return corners.empty() ? fmt::format("{}", initial)
                           : fmt::format("pwl(0 {}{})", initial, corners);
}

Moves held_by_hand(const PartSpec& part, Positions closed, const HandLog& log) {
    Moves held;
    const auto stand = [&](double time, Positions positions) {
        held.push_back({time, (positions & closed) != 0 ? 1.0 : 0.0});
    };
    if (const auto* dial = std::get_if<spec::Dial>(&part.kind)) {
        turn_cams(*dial, log.of(part.name), log.fault_time(part.name, "stuck"), stand);
        return held;
    }
    for (const auto& [time, number] : log.of(part.name)) {
        stand(time, position(static_cast<int>(number)));
    }
    return held;
}

Moves blips(const Moves& moves) {
    Moves result;
    for (const HandLog::Move& move : moves) {
        if (!result.empty()) result.back().time = std::min(result.back().time, move.time);
        result.insert(result.end(), {move, {move.time + 2e-6, 0}});
    }
    return result;
}

Moves in_order(Moves moves) {
    std::stable_sort(moves.begin(), moves.end(),
                     [](const auto& a, const auto& b) { return a.time < b.time; });
    return moves;
}

}  // namespace mitab
