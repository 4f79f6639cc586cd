#include "app/captures.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/csv/cells.hpp"
#include "traces/reading/trace_files.hpp"

namespace mitab {

Option CaptureFlags::rate_option() {
    return {"--rate", &rate, "RATE", "The sample rate of a CSV that has no times, such as 10kHz"};
}

std::vector<TraceText> CaptureFlags::open() const {
    std::vector<TraceText> texts;
    texts.reserve(paths.size());
    for (const std::string& path : paths) texts.push_back(TraceText::open(path));
    return texts;
}

std::unique_ptr<TraceReader> CaptureFlags::reader_of(std::vector<TraceText> texts) const {
    const std::optional<double> per_second = csv::rate_in(rate);
    if (!rate.empty() && !per_second) {
        throw InputError("--rate: expected a rate such as 10kHz, but found " + in_quotes(rate));
    }
    return open_traces(std::move(texts), per_second);
}

void print_notes(const TraceReader& reader) {
    for (const std::string& note : reader.notes()) fmt::print(stderr, "mitab: note: {}\n", note);
}

}  // namespace mitab
