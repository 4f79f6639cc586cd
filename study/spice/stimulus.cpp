#include "study/spice/stimulus.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace mitab {

std::string step_source(const std::string& node, double initial, const Moves& moves) {
    constexpr double edge = 1e-7;  // too short for a three-way switch to dwell in its middle
    if (moves.empty()) return fmt::format("V{0} {0} 0 {1}\n", node, initial);
    std::string text = fmt::format("V{0} {0} 0 pwl(0 {1}", node, initial);
    double time = 0;
    double value = initial;
    for (const HandLog::Move& move : moves) {
        time = std::max(move.time, time + edge);
        text += fmt::format("\n+ {:.7f} {} {:.7f} {}", time, value, time + edge, move.value);
        time += edge;
        value = move.value;
    }
    return text + ")\n";
}

DialCams dial_cams(const spec::Dial& dial, const Moves& windings, double until) {
    DialCams cams;
    for (std::size_t i = 0; i < windings.size(); ++i) {
        const double end = i + 1 < windings.size() ? windings[i + 1].time : until;
        const auto add = [&](Moves& cam, double time, double value) {
            if (time < end) cam.push_back({time, value});
        };
        double time = windings[i].time;
        add(cams.off_normal, time, 1);
        add(cams.pulse, time, 1);
        time += dial.wind_time + dial.lead_time;
        for (int hole = 0; hole < windings[i].value; ++hole, time += dial.period) {
            add(cams.pulse, time, 0);
            add(cams.pulse, time + dial.period * dial.break_share, 1);
        }
        add(cams.off_normal, time, 0);
    }
    return cams;
}

Moves blips(const Moves& moves) {
    Moves result;
    for (const HandLog::Move& move : moves) {
        result.insert(result.end(), {move, {move.time + 2e-4, 0}});
    }
    return result;
}

}  // namespace mitab
