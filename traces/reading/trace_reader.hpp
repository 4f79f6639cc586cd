#pragma once

// What the readers of VCD and CSV have in common: a list of variables, of which some are then read.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "traces/recording/waveform.hpp"

namespace mitab {

struct TraceVariable {
    std::string scope;          // such as top.dut
    std::string name;           // without a range of bits or a unit
    std::string spelling = {};  // with them, as in the file
    ProbeKind kind = ProbeKind::bit;
    int width = 1;
    int right_index = 0;  // of the last bit, as in [3:0]
    int left_index = 0;
    std::size_t place = 0;  // in its file's list
    std::size_t code = 0;   // aliases share one
    std::size_t file = 0;   // of several that are read together

    std::string path_to(const std::string& leaf) const {
        return scope.empty() ? leaf : scope + "." + leaf;
    }
};

/// One signal to keep.
struct TraceRequest {
    std::string name;  // in the waveform
    TraceVariable variable;
    std::optional<int> bit = {};  // counted from the right
    bool inverted = false;        // if it is a bit
};

/// Every failure throws InputError, with the line or the signal's name.
class TraceReader {
public:
    virtual ~TraceReader() = default;

    const std::string& name() const { return name_; }
    const std::vector<TraceVariable>& variables() const { return variables_; }
    /// What had to be assumed, for the user to see.
    const std::vector<std::string>& notes() const { return notes_; }
    void add_note(const std::string& note) { notes_.push_back(name_ + ": " + note); }

    /// Finds `source`, in any letter case: a name, or the end of a path such as dut.ry44, with [N]
    /// for one bit of a vector. Of several, the one in the outermost scope is meant.
    std::optional<TraceRequest> request(const std::string& name, std::string_view source) const;

    /// Reads the rest of the file, and gives the signals in the requests' order. An unknown value
    /// is NaN.
    virtual Waveform read(const std::vector<TraceRequest>& requests) = 0;
    Waveform read_all();

protected:
    std::string name_;
    std::vector<TraceVariable> variables_;
    std::vector<std::string> notes_;

private:
    const TraceVariable* find(std::string_view source, std::optional<int> index) const;
};

/// The limit on the samples that are kept from one file.
inline constexpr std::size_t most_kept_samples = 20'000'000;

/// The unit that a real's name gives it, as in supply_48_v.
std::string unit_by_name(std::string_view name);

std::optional<int> whole_number(std::string_view text);
/// What stands in the brackets at the end of a name, if it has any.
std::string_view subscript(std::string_view name);

}  // namespace mitab
