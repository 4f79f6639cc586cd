#pragma once

// Opening traces whose format is not known beforehand.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "traces/reading/trace_reader.hpp"
#include "traces/reading/trace_text.hpp"

namespace mitab {

/// Judges by the text, and never by the file's name.
bool is_vcd(const TraceText& text);

/// Reads the headers of VCD or CSV files. Several are one capture on one time axis: each is a scope
/// named as the file is, and the trace is the stretch that they share. `rate`, in samples a second,
/// is for tables without times; it is an error if none needs it.
std::unique_ptr<TraceReader> open_traces(std::vector<TraceText> texts, std::optional<double> rate);

}  // namespace mitab
