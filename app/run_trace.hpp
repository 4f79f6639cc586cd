#pragma once

// --trace and --svg for one run of the machine.

#include <optional>
#include <string>
#include <vector>

#include "app/command.hpp"
#include "common/output_file.hpp"
#include "mitab/machine.hpp"
#include "traces/recording/waveform_recorder.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab {

/// --from and --to
struct WindowFlags {
    std::string from;
    std::string to;

    void add_options(std::vector<Option>& options);
    /// Throws InputError for bad times, or for any if there is no `drawing`.
    Interval resolve(bool drawing) const;
    /// The part of a run that the window shows. Throws InputError if there is none.
    Interval within(Interval run) const;
};

/// --trace, --svg, --probe and the window
struct TraceFlags {
    std::string vcd;
    std::string svg;
    std::vector<std::string> probes;
    WindowFlags window;

    void add_options(std::vector<Option>& options);
    /// Every file that the flags ask for, for `protect_inputs`.
    std::vector<std::string> outputs() const;
};

class RunTrace {
public:
    /// Opens the files and starts recording. Throws InputError for flags that make no sense.
    RunTrace(const TraceFlags& flags, Machine& machine);
    RunTrace(const RunTrace&) = delete;
    RunTrace& operator=(const RunTrace&) = delete;
    ~RunTrace();

    /// Throws InputError if the disk has refused part of the trace.
    void throw_if_failed() const;
    /// Without this, whatever stood at the files' places is left untouched.
    void finish();

private:
    void stop_listening();
    void finish_vcd(Time end);
    void finish_svg(Time end);

    TraceFlags flags_;
    Machine& machine_;
    Interval window_;
    std::optional<OutputFile> vcd_file_;
    std::optional<OutputFile> save_file_;
    std::optional<OutputFile> svg_file_;
    std::optional<VcdWriter> writer_;
    std::optional<WaveformRecorder> picture_;
};

}  // namespace mitab
