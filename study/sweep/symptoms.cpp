#include "study/sweep/symptoms.hpp"

#include <fmt/format.h>

#include <cmath>
#include <vector>

namespace mitab {
namespace {

// A lamp does not show a flicker or a flash that is shorter than this.
constexpr double visible_seconds = 0.03;
constexpr double long_hold_seconds = 0.5;
constexpr std::size_t endless_steps = 60;

int steps_wanted(const Scenario& scenario) {
    return scenario.figure == "17" ? 2 : 10;
}

/// Whether the drum took its last step only when a button that was held was let go.
bool waits_for_release(const Scenario& scenario, const Waveform& waveform) {
    const auto starts =
        pulses(waveform[scenario.figure == "17" ? "start_add" : "start_subtract"], visible_seconds);
    return !starts.empty() && starts.back().fall - starts.back().rise > long_hold_seconds &&
           waveform["drum_1_1"].samples.back().time > starts.back().fall;
}

std::string row_symptom(const Scenario& scenario, const Waveform& waveform, const Face& face) {
    const std::size_t steps = waveform["drum_1_1"].samples.size() - 1;
    if (steps == static_cast<std::size_t>(steps_wanted(scenario))) {
        if (!row_is_right(scenario, face)) return "some drums miss steps";
        return waits_for_release(scenario, waveform) ? "last step waits for the release" : "";
    }
    if (steps == 0) return "row does not move";
    if (steps >= endless_steps) return "row steps without end";
    return steps == 1 ? "row steps once" : fmt::format("row steps {} times", steps);
}

std::string progress_symptom(bool subtracting, const Waveform& waveform, const Face& face) {
    const auto lit = pulses(waveform["sub_in_progress"], visible_seconds);
    if (face.lit(Pilot::sub_in_progress)) return "progress light stays lit";
    if (lit.size() > (subtracting ? 1 : 0)) return "progress light flashes";
    return subtracting && lit.empty() ? "progress light stays dark" : "";
}

std::string reset_symptom(bool subtracting, const Waveform& waveform, const Face& face) {
    const auto lit = pulses(waveform["reset_pilot"], visible_seconds);
    if (!face.lit(Pilot::reset)) return "reset light stays dark";
    if (lit.size() > (subtracting ? 2 : 1)) return "reset light flashes";
    return subtracting && lit.size() == 1 ? "reset light never goes out" : "";
}

bool row_stays_selected(Controls& controls) {
    const int before = controls.face().drum(1, 1);
    controls.perform(Tap{Button::add_row, 2});
    controls.perform(Wait{std::chrono::seconds(1)});
    return controls.face().drum(1, 1) != before;
}

}  // namespace

bool row_is_right(const Scenario& scenario, const Face& face) {
    for (int column = 1; column <= board_size; ++column) {
        if (face.drum(1, column) != steps_wanted(scenario)) return false;
    }
    return true;
}

std::string symptoms_of(const Scenario& scenario, const Waveform& waveform, Controls& controls) {
    const Face& face = controls.face();
    // A blown fuse hides everything else.
    if (face.blown(Fuse::main)) return "main fuse blows";
    if (face.blown(Fuse::dc24)) return "24 V fuse blows";
    if (face.blown(Fuse::dc48)) return "48 V fuse blows";
    if (face.blown(Fuse::lamps)) return "lamp fuse blows";

    const bool subtracting = scenario.figure != "17";
    const std::size_t clicks = pulses(waveform["ry46"]).size();
    std::vector<std::string> seen;
    const auto note = [&](const std::string& symptom) {
        if (!symptom.empty()) seen.push_back(symptom);
    };
    note(row_symptom(scenario, waveform, face));
    if (clicks >= endless_steps) {
        note("stepper runs on");
    } else {
        if (subtracting && clicks == 0) note("stepper is silent");
        note(progress_symptom(subtracting, waveform, face));
        note(reset_symptom(subtracting, waveform, face));
    }
    if (seen.empty() && row_stays_selected(controls)) note("row follows the next button too");
    return fmt::to_string(fmt::join(seen, ", "));
}

std::string symptom_line(const std::string& tapped, const std::string& held,
                         const std::string& adds) {
    std::vector<std::string> parts;
    const auto note = [&](std::string_view when, const std::string& symptoms) {
        if (!symptoms.empty()) parts.push_back(fmt::format("{}: {}.", when, symptoms));
    };
    if (tapped == held && held == adds) {
        note("Any button", adds);
    } else {
        note(tapped == held ? "Subtract" : "Subtract tapped", tapped);
        if (tapped != held) note("Subtract held", held);
        note("Two adds", adds);
    }
    return parts.empty() ? std::string(no_symptom) : fmt::to_string(fmt::join(parts, " "));
}

}  // namespace mitab
