#include "app/run_trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/drawing/diagram.hpp"
#include "traces/drawing/gtkwave.hpp"

namespace mitab {
namespace {

// Many times the picture's pixels, so that thinning a long run does not show.
constexpr std::size_t most_picture_samples = 16'000;

/// A pipe or a device has nothing beside it.
bool has_save_file(const std::string& vcd) {
    std::error_code ignored;
    return !vcd.empty() && !std::filesystem::is_other(vcd, ignored);
}

}  // namespace

void WindowFlags::add_options(std::vector<Option>& options) {
    options.push_back({"--from", &from, "TIME", "Where the diagram begins, such as 1.5s"});
    options.push_back({"--to", &to, "TIME", "Where the diagram ends"});
}

Interval WindowFlags::resolve(bool drawing) const {
    const auto time_of = [](const std::string& flag, const std::string& text) {
        try {
            // An oscilloscope's times are negative before its trigger.
            const bool negative = text[0] == '-';
            return (negative ? -1 : 1) * seconds(parse_time(text.substr(negative ? 1 : 0)));
        } catch (const InputError& error) {
            throw InputError(flag + ": " + error.what());
        }
    };
    Interval window{-HUGE_VAL};
    if (!from.empty()) window.from = time_of("--from", from);
    if (!to.empty()) window.to = time_of("--to", to);
    if (window.to <= window.from) throw InputError("--to must be later than --from");
    if (!drawing && !(from.empty() && to.empty())) {
        throw InputError("--from and --to choose a diagram's window, so they need --svg");
    }
    return window;
}

Interval WindowFlags::within(Interval run) const {
    const Interval window = resolve(true);
    if (window.from > run.from && window.from >= run.to) {
        throw InputError(
            fmt::format("--from {} is past the end of the run, at {} s", from, run.to));
    }
    if (window.to <= run.from) {
        throw InputError(
            fmt::format("--to {} is before the start of the run, at {} s", to, run.from));
    }
    return {std::max(window.from, run.from), std::min(window.to, run.to)};
}

void TraceFlags::add_options(std::vector<Option>& options) {
    options.insert(
        options.end(),
        {{"--trace", &vcd, "FILE.vcd", "Write a trace, with a .gtkw file for GTKWave beside it"},
         {"--svg", &svg, "FILE", "Draw a timing diagram"},
         {"--probe", &probes, "GLOB",
          "What to trace and draw (see mitab probes); 'standard' is the default set"}});
    window.add_options(options);
}

std::vector<std::string> TraceFlags::outputs() const {
    return {vcd, svg, has_save_file(vcd) ? save_file_path(vcd) : ""};
}

RunTrace::RunTrace(const TraceFlags& flags, Machine& machine)
    : flags_(flags), machine_(machine), window_(flags.window.resolve(!flags.svg.empty())) {
    if (flags.vcd.empty() && flags.svg.empty()) {
        if (!flags.probes.empty())
            throw InputError("--probe needs --trace or --svg, or with 'run' --json");
        return;
    }
    for (const std::string& path : {flags.vcd, flags.svg}) {
        if (path == "-" || path == "/dev/stdout") {
            throw InputError("the result goes to standard output, so --trace and --svg need files");
        }
    }
    const std::vector<ProbeId> chosen = choose_probes(machine.probes(), flags.probes);
    if (!flags.svg.empty()) {
        svg_file_.emplace(flags.svg);
        picture_.emplace(machine.probes(), chosen, window_, most_picture_samples);
    }
    if (!flags.vcd.empty()) {
        OutputFile& file = vcd_file_.emplace(flags.vcd);
        if (has_save_file(flags.vcd)) save_file_.emplace(save_file_path(flags.vcd));
        writer_.emplace(machine.probes(), chosen,
                        [&file](std::string_view text) { file.write(text); });
    }
    if (picture_) picture_->attach(machine);
    if (writer_) writer_->attach(machine);
}

RunTrace::~RunTrace() {
    stop_listening();
}

void RunTrace::throw_if_failed() const {
    if (writer_) writer_->throw_if_failed();
}

void RunTrace::finish() {
    stop_listening();
    finish_vcd(machine_.face().now());
    finish_svg(machine_.face().now());
}

void RunTrace::stop_listening() {
    if (writer_) machine_.unwatch(*writer_);
    if (picture_) machine_.unwatch(*picture_);
}

// Unless the user chose the probes, those that never moved get no row.
void RunTrace::finish_vcd(Time end) {
    if (!writer_ || !vcd_file_) return;
    writer_->finish(end);
    vcd_file_->commit();
    std::vector<Probe> rows;
    for (std::size_t channel = 0; channel < writer_->probes().size(); ++channel) {
        if (flags_.probes.empty() && !writer_->moved(channel)) continue;
        rows.push_back(writer_->probes()[channel]);
        rows.back().scope.insert(0, "mitab.");
    }
    writer_.reset();
    if (!save_file_) return;
    save_file_->write(gtkwave_save_file(flags_.vcd, rows,
                                        trace_layout(rows, machine_.wiring().is_mitab()),
                                        static_cast<double>(end.count())));
    save_file_->commit();
}

void RunTrace::finish_svg(Time end) {
    if (!picture_ || !svg_file_) return;
    Waveform waveform = picture_->finish(end);
    picture_.reset();
    waveform.span = flags_.window.within({0, seconds(end)});
    std::vector<Probe> rows;
    for (const Signal& signal : waveform.signals) {
        const std::vector<Sample> seen = signal.within(waveform.span);
        const bool moved = std::any_of(seen.begin(), seen.end(), [&](const Sample& sample) {
            return sample.value != seen[0].value;
        });
        if (moved || !flags_.probes.empty()) rows.push_back(signal.probe);
    }
    svg_file_->write(diagram_svg(waveform, trace_layout(rows, machine_.wiring().is_mitab())));
    svg_file_->commit();
}

}  // namespace mitab
