#pragma once

// Dumps that GTKWave can open, made from traces that it cannot.

#include <functional>
#include <string_view>

#include "traces/reading/trace_text.hpp"
#include "traces/recording/waveform.hpp"

namespace mitab {

using TextOutput = std::function<void(std::string_view text)>;

/// Whether a dump has been recoded, has spaces in its names, or may hold sigrok-cli's stray lines.
bool needs_cleaning(const TraceText& dump);
/// Copies a dump without those faults. Its lines keep their numbers.
void write_clean_copy(TraceText& dump, const TextOutput& output);

/// Writes a waveform as a dump. GTKWave shows its own times, though they may be negative.
void write_waveform(const Waveform& waveform, const TextOutput& output);

}  // namespace mitab
