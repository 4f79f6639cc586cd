#include <algorithm>
#include <cmath>

#include "testbenches/fuzz/target.hpp"
#include "traces/csv/reader.hpp"
#include "traces/reading/instrument.hpp"
#include "traces/rules/curve_fit.hpp"
#include "traces/vcd/for_gtkwave.hpp"
#include "traces/vcd/reader.hpp"

void mitab::fuzz::try_input(std::string_view bytes) {
    const auto rate = bytes.size() % 4 == 0 ? std::optional(1000.0) : std::nullopt;
    const Waveform waveform = CsvReader(TraceText::of(bytes, "input"), rate).read_all();
    require(std::isfinite(waveform.span.to - waveform.span.from), "the span is finite");
    const auto out_of_order = [](const Sample& a, const Sample& b) { return !(a.time < b.time); };
    for (const Signal& signal : waveform.signals) {
        const std::vector<Sample>& samples = signal.samples;
        require(std::adjacent_find(samples.begin(), samples.end(), out_of_order) == samples.end(),
                "samples are in order of time");
        above(smoothed(signal), signal, 0, true);
        fit_exponential(signal, waveform.span);
    }

    std::string dump;
    write_waveform(waveform, [&dump](std::string_view text) { dump += text; });
    // An error under this name is a finding.
    require(parse_vcd(dump, "converted").signals.size() == waveform.signals.size(),
            "every channel reaches the viewer");
}
