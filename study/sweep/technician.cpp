#include "study/sweep/technician.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "common/children.hpp"
#include "mitab/errors.hpp"
#include "traces/recording/waveform_recorder.hpp"

namespace mitab {
namespace {

constexpr double wanted_firing_volts = 27.5;  // "25 to 30 volts is a good mean value"
constexpr Time longest_measurement = std::chrono::seconds(3);
constexpr Time glance = std::chrono::milliseconds(10);
constexpr double flicker_seconds = 0.004;
constexpr int bisections = 7;
constexpr int knob_marks = 16;  // the settings tried are whole sixteenths of a turn
constexpr int margin_marks = 2;

class Technician {
public:
    Technician(Machine& machine, const std::set<std::string>& pinned)
        : machine_(machine), pinned_(pinned) {}

    Adjustment adjust() {
        // The kernel is started and the probes are listed once, and not in each fork.
        machine_.probes();
        machine_.perform(Wait{Time{1}});
        // The slowest speed and the longest pulse, as for measuring.
        turn("speed", 0);
        turn("pulse_length", 1);
        set_sensitivity("delay", Button::sub_row);
        set_sensitivity("limiter", Button::add_row);
        const bool alive = test([this] { return pulls_up("ry45", Button::sub_row); }) &&
                           test([this] { return pulls_up("ry50", Button::add_row); });
        // As fast as is reliable, and then as short; again, in case a long pulse spoilt the test.
        bool working = false;
        for (const double length : {1.0, 0.5, 0.25}) {
            turn("pulse_length", length);
            if (!alive || !set_near_limit("speed", knob_marks, -1)) continue;
            working = set_near_limit("pulse_length", 0, 1);
            break;
        }
        if (!working) {
            turn("speed", 0.5);
            turn("pulse_length", 0.5);
        }
        Adjustment result{{}, working};
        for (const auto& [name, value] : knobs_) result.knobs.push_back({"knob." + name, value});
        return result;
    }

private:
    bool is_pinned(const std::string& knob) const { return pinned_.count("knob." + knob) > 0; }

    void turn(const std::string& knob, double value) {
        knobs_[knob] = is_pinned(knob) ? machine_.parameters()["knob." + knob] : value;
    }

    /// The trial's process ends with it, so it need not take its meters off the machine.
    bool test(const std::function<bool()>& trial) {
        return run_in_child([&] {
                   for (const auto& [name, value] : knobs_) machine_.perform(TurnKnob{name, value});
                   try {
                       return std::string(trial() ? "yes" : "no");
                   } catch (const Malfunction&) {
                       return std::string("no");
                   }
               }) == "yes";
    }

    void set_sensitivity(const std::string& stage, Button button) {
        const std::string knob = stage + "_sensitivity";
        double low = 0;
        double high = 1;
        for (int i = 0; i < bisections; ++i) {
            turn(knob, (low + high) / 2);
            (test([&] { return fires_too_soon(stage, button); }) ? low : high) = (low + high) / 2;
        }
        turn(knob, (low + high) / 2);
    }

    /// Holds the button until the first probe rises. The drums are off, so the supply does not sag.
    Waveform measure(const std::vector<ProbeId>& probes, Button button) {
        for (int column = 1; column <= board_size; ++column) {
            machine_.begin(SetCell{1, column, CellMode::off});
        }
        WaveformRecorder meter(machine_.probes(), probes);
        meter.attach(machine_);
        machine_.perform(Press{button, 1});
        for (Time held{0}; held < longest_measurement && machine_.read(probes[0]) == 0;
             held += glance) {
            machine_.perform(Wait{glance});
        }
        machine_.unwatch(meter);
        return meter.finish(machine_.face().now());
    }

    bool pulls_up(const std::string& relay, Button button) {
        return !pulses(measure({machine_.find_probe(relay)}, button).signals[0]).empty();
    }

    bool fires_too_soon(const std::string& stage, Button button) {
        const Waveform seen = measure(
            {machine_.find_probe(stage + "_tube"), machine_.find_probe(stage + "_grid_v")}, button);
        const std::vector<Pulse> firings = pulses(seen.signals[0]);
        if (firings.empty()) return false;
        return seen.signals[1].at(firings[0].rise) < wanted_firing_volts;
    }

    /// Turns the knob from one end to the first mark at which the machine works, and on for a
    /// margin, but no further than halfway to where it stops working.
    bool set_near_limit(const std::string& knob, int first_mark, int direction) {
        const auto works_at = [&](int mark) {
            turn(knob, static_cast<double>(mark) / knob_marks);
            return mark >= 0 && mark <= knob_marks && test([this] { return reliable(); });
        };
        if (is_pinned(knob)) return works_at(0);
        for (int mark = first_mark; mark >= 0 && mark <= knob_marks; mark += direction) {
            if (!works_at(mark)) continue;
            int room = 0;
            while (room < 2 * margin_marks && works_at(mark + (room + 1) * direction)) ++room;
            const int margin = room / 2;
            turn(knob, static_cast<double>(mark + margin * direction) / knob_marks);
            return true;
        }
        return false;
    }

    /// Two subtractions and an add leave the whole of a row at ten, and the limiter's tube glows
    /// only once in each, since "during normal pulses there is no action" in it (3.2.2.5).
    bool reliable() {
        WaveformRecorder eye(machine_.probes(), {machine_.find_probe("limiter_tube")});
        eye.attach(machine_);
        const Face& face = machine_.face();
        for (const auto& [button, value] :
             {std::pair{Button::sub_row, 10}, {Button::sub_row, 9}, {Button::add_row, 10}}) {
            machine_.perform(Tap{button, 1});
            machine_.perform(WaitReady{});
            for (int column = 1; column <= board_size; ++column) {
                if (face.drum(1, column) != value) return false;
            }
        }
        return pulses(eye.finish(face.now()).signals[0], flicker_seconds).size() == 3 &&
               face.lit(Pilot::dc24) && face.lit(Pilot::dc48);
    }

    Machine& machine_;
    const std::set<std::string>& pinned_;
    std::map<std::string, double> knobs_;
};

}  // namespace

Adjustment adjust_knobs(Machine& machine, const std::set<std::string>& pinned) {
    return Technician(machine, pinned).adjust();
}

}  // namespace mitab
