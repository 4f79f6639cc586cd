#pragma once

// Reads a value change dump (IEEE 1364) from any source, keeping only the signals asked for.

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "traces/reading/trace_reader.hpp"
#include "traces/vcd/tokens.hpp"

namespace mitab {

class VcdReader final : public TraceReader {
public:
    /// Reads the header.
    explicit VcdReader(TraceText dump);

    /// The seconds in the unit of the $timescale, whatever number stands before it. 1 if there is
    /// none.
    double time_unit() const { return 1 / tick_divisor_; }

    /// A z, being an open line, is 0. Without a $timescale only the span can be read, in ticks.
    Waveform read(const std::vector<TraceRequest>& requests) override;

private:
    class Body;

    /// What a variable's type says of its values.
    struct Type {
        bool is_signed = false;
        bool is_parameter = false;
        bool is_event = false;
        bool unsized = false;
    };

    void read_timescale(const std::string& text);
    void read_variable(const std::string& text, const std::string& scope);

    VcdTokens tokens_;
    std::vector<Type> types_;  // of each variable
    std::unordered_map<std::string, std::size_t> codes_;
    std::size_t header_bytes_ = 0;
    bool has_timescale_ = false;
    double tick_factor_ = 1;
    double tick_divisor_ = 1;
    std::string version_;
};

/// All the signals of a dump that is in memory.
Waveform parse_vcd(std::string_view text, const std::string& name);

}  // namespace mitab
