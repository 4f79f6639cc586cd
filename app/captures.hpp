#pragma once

// What `verify` and `view` have in common: traces from elsewhere.

#include <memory>
#include <string>
#include <vector>

#include "app/command.hpp"
#include "traces/reading/trace_reader.hpp"
#include "traces/reading/trace_text.hpp"

namespace mitab {

/// The files of one capture, and --rate
struct CaptureFlags {
    std::vector<std::string> paths;
    std::string rate;

    Option rate_option();
    std::vector<TraceText> open() const;
    std::unique_ptr<TraceReader> reader_of(std::vector<TraceText> texts) const;
};

/// Tells the user what the reader had to assume.
void print_notes(const TraceReader& reader);

}  // namespace mitab
