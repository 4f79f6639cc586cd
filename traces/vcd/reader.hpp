#pragma once

// Reads a value change dump (IEEE 1364) from any source, keeping only the signals asked for.

#include <cstddef>
#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "traces/recording/waveform.hpp"
#include "traces/vcd/tokens.hpp"

namespace mitab {

struct VcdVariable {
    std::string scope;       // such as top.dut
    std::string name;        // without a range of bits
    std::string range = {};  // such as [3:0]
    ProbeKind kind = ProbeKind::bit;
    int width = 1;
    int right_index = 0;  // of the last bit, as in [3:0]
    int left_index = 0;
    bool is_signed = false;
    std::size_t code = 0;  // aliases share one

    std::string path() const { return scope.empty() ? name : scope + "." + name; }
};

/// One signal to keep.
struct VcdRequest {
    std::string name;  // in the waveform
    VcdVariable variable;
    std::optional<int> bit = {};  // counted from the right
    bool inverted = false;
};

/// Every failure throws InputError, with the line or the signal's name.
class VcdReader {
public:
    /// Reads the header.
    VcdReader(std::istream& input, const std::string& name);

    const std::vector<VcdVariable>& variables() const { return variables_; }
    /// The unit of the time stamps, in seconds.
    double timescale() const { return tick_factor_ / tick_divisor_; }

    /// Finds `source`, in any letter case: a name, or the end of a path such as dut.ry44, with [N]
    /// for one bit of a vector. Of several, the one in the outermost scope is meant.
    std::optional<VcdRequest> request(const std::string& name, std::string_view source) const;

    /// Reads the rest of the file. An x is NaN, and a z, being an open line, is 0.
    Waveform read(const std::vector<VcdRequest>& requests);
    Waveform read_all();

private:
    class Body;

    void read_timescale(const std::string& text);
    void read_variable(const std::string& text, const std::string& scope);
    const VcdVariable* find(std::string_view source) const;

    VcdTokens tokens_;
    std::vector<VcdVariable> variables_;
    std::unordered_map<std::string, std::size_t> codes_;
    std::size_t header_bytes_ = 0;
    double tick_factor_ = 0;
    double tick_divisor_ = 1;
    std::string version_;
};

/// All the signals of a dump that is in memory.
Waveform parse_vcd(std::string_view text, const std::string& name);

/// Opens a file, or standard input for "-", to be read in a stream.
std::unique_ptr<std::istream> open_vcd(const std::string& path);

}  // namespace mitab
