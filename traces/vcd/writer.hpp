#pragma once

#include <array>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "traces/recording/recorder.hpp"

namespace mitab {

/// What this program's traces give as their $version.
inline constexpr std::string_view vcd_version = "mitab";

/// What stands for the variable with that index among the value changes.
std::string identifier_code(std::size_t index);

/// Streams probes as a value change dump (IEEE 1364), with no date, so that equal runs give equal
/// files.
class VcdWriter final : public Recorder {
public:
    using Output = std::function<void(std::string_view text)>;

    VcdWriter(const std::vector<Probe>& all, std::vector<ProbeId> chosen, Output output);

    /// Throws what the output threw during the simulation, if anything.
    void throw_if_failed() const;
    void finish(Time end);
    /// Whether the channel has had more than one value.
    bool moved(std::size_t channel) const { return variables_[channel].samples > 1; }

private:
    struct Variable {
        std::array<char, 8> ending{};  // the identifier code and the line end
        std::size_t ending_size = 0;
        ProbeKind kind = ProbeKind::bit;
        int decimals = 0;
        std::size_t samples = 0;
    };

    void put(std::size_t channel, Time time, std::int64_t value) override;
    std::string header() const;
    void stamp(Time time);
    void append(std::string_view text);
    void flush();

    Output output_;
    std::vector<Variable> variables_;
    std::vector<char> buffer_;
    char* cursor_;
    Time stamped_{-1};
    std::int64_t second_ = 0;
    std::array<char, 16> second_text_{};
    std::ptrdiff_t second_size_ = 0;
    bool in_dumpvars_ = false;
    std::exception_ptr failure_;
};

}  // namespace mitab
