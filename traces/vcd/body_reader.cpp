#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstdint>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/reading/instrument.hpp"
#include "traces/vcd/reader.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab {
namespace {

// The standard's four states, and the further ones that VHDL simulators write.
constexpr std::string_view vcd_states = "01xzXZuUwWlLhH-";

double state_value(char state, bool inverted) {
    switch (state) {
        case '0':
        case 'l':
        case 'L': return inverted ? 1 : 0;
        case '1':
        case 'h':
        case 'H': return inverted ? 0 : 1;
        case 'z':
        case 'Z': return 0;
        default: return std::nan("");
    }
}

double vector_value(std::string_view states, const TraceRequest& request, bool is_signed) {
    if (request.bit || request.variable.kind == ProbeKind::bit) {
        const std::size_t bit = request.bit.value_or(0);
        // A short vector is padded with its first state, or with 0 if that is 1.
        const char padding = states[0] == '1' ? '0' : states[0];
        return state_value(bit < states.size() ? states[states.size() - 1 - bit] : padding,
                           request.inverted);
    }
    // A negative number is summed from its complement, which stays exact at 64 bits.
    const auto width = static_cast<std::size_t>(request.variable.width);
    if (states.size() > width) states.remove_prefix(states.size() - width);
    const bool negative = is_signed && states.size() == width && states[0] == '1';
    double value = 0;
    for (const char state : states) value = 2 * value + state_value(state, negative);
    if (!std::isfinite(value)) return std::nan("");
    return negative ? -value - 1 : value;
}

}  // namespace

class VcdReader::Body {
public:
    Body(VcdReader& reader, const std::vector<TraceRequest>& requests)
        : reader_(reader),
          tokens_(reader.tokens_),
          requests_(requests),
          wanted_(reader.codes_.size()),
          varies_(reader.codes_.size()) {
        for (const TraceVariable& variable : reader.variables_) {
            if (!reader.types_[variable.place].is_parameter) varies_[variable.code] = true;
        }
        for (const TraceRequest& request : requests) {
            const ProbeKind kind = request.bit ? ProbeKind::bit : request.variable.kind;
            const std::string unit = kind == ProbeKind::real ? unit_by_name(request.name) : "";
            wanted_.at(request.variable.code).push_back(waveform_.signals.size());
            waveform_.signals.push_back(
                {{request.name, request.variable.scope, kind, unit, "", true}, {}});
        }
    }

    Waveform read() {
        const bool from_sigrok = starts_with(reader_.version_, "libsigrok");
        for (std::string_view word = tokens_.next(); !word.empty(); word = tokens_.next()) {
            if (word[0] == '#') {
                read_time(word);
            } else if (word[0] == '$') {
                read_keyword(std::string(word));
            } else if (!from_sigrok || !tokens_.skips_sigrok_line(word)) {
                read_change(word);
            }
        }
        if (!open_section_.empty() && !leaves_sections_open_) {
            tokens_.fail("the file is cut off inside " + open_section_);
        }
        if (!has_values_) tokens_.fail("the file has no values after its header");
        waveform_.span = {start_.value_or(first_stamp_.value_or(0)), now_};
        for (std::size_t i = 0; i < requests_.size(); ++i) {
            Signal& signal = waveform_.signals[i];
            const std::string& scope = reader_.variables_[requests_[i].variable.place].scope;
            const bool own = is_own_scope(scope) || reader_.version_ == vcd_version;
            if (signal.probe.kind == ProbeKind::real && !own) interpret_real(signal, 0);
        }
        return std::move(waveform_);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        tokens_.fail(tokens_.at_bare_end() ? "the file is cut off: " + cause : cause);
    }

    void read_time(std::string_view word) {
        std::uint64_t ticks = 0;
        const auto [end, error] =
            std::from_chars(word.data() + 1, word.data() + word.size(), ticks);
        if (error != std::errc() || end != word.data() + word.size()) {
            fail("expected a whole number of at most 64 bits after #, but found " +
                 in_quotes(word));
        }
        if (ticks < ticks_) fail(fmt::format("time goes back from #{} to #{}", ticks_, ticks));
        ticks_ = ticks;
        now_ = static_cast<double>(ticks) * reader_.tick_factor_ / reader_.tick_divisor_;
        if (!first_stamp_) first_stamp_ = now_;
        // Some tools never close a section.
        if (!open_section_.empty()) leaves_sections_open_ = true;
        open_section_.clear();
    }

    void read_keyword(const std::string& word) {
        if (word == "$dumpvars" || word == "$dumpall" || word == "$dumpon" || word == "$dumpoff") {
            open_section_ = word;
            // Nothing is recorded from here on, whatever the section lists.
            if (word != "$dumpoff") return;
            for (std::size_t i = 0; i < requests_.size(); ++i) {
                if (varies_[requests_[i].variable.code]) keep(waveform_.signals[i], std::nan(""));
            }
        } else if (word == "$end" && (!open_section_.empty() || leaves_sections_open_)) {
            open_section_.clear();
        } else if (word == "$comment" || word == "$vcdclose" || word == "$timezero") {
            tokens_.until_end(word);
        } else {
            fail(in_quotes(word) + " does not belong among the value changes");
        }
    }

    void read_change(std::string_view word) {
        has_values_ = true;
        const bool scalar = vcd_states.find(word[0]) != std::string_view::npos;
        const char type = scalar ? 'b' : lower(word.substr(0, 1))[0];
        value_ = scalar ? word.substr(0, 1) : word.substr(1);
        const bool is_vector = type == 'b' && !value_.empty() &&
                               value_.find_first_not_of(vcd_states) == std::string::npos;
        const auto real = type == 'r' ? real_value() : std::nullopt;
        if ((!is_vector && !real && type != 's') || (scalar && word.size() == 1)) {
            fail("expected a time stamp or a value change, but found " + in_quotes(word));
        }
        code_ = scalar ? word.substr(1) : tokens_.needed("a value change");
        const auto code = reader_.codes_.find(code_);
        if (code == reader_.codes_.end()) fail("no $var declares the code " + in_quotes(code_));
        if (tokens_.at_bare_end() && reader_.version_ == vcd_version)
            fail("its last line has no end");
        if (open_section_ == "$dumpoff") return;
        // The trace begins with its first value, which SystemC gives no stamp. Parameters may come
        // long before.
        if (!start_ && varies_[code->second]) start_ = now_;
        for (const std::size_t index : wanted_[code->second]) {
            if (is_vector) {
                keep_vector(requests_[index], waveform_.signals[index]);
                continue;
            }
            Signal& signal = waveform_.signals[index];
            // A parameter's type does not say that it is real.
            if (real && !requests_[index].bit) signal.probe.kind = ProbeKind::real;
            keep(signal, requests_[index].bit ? std::nan("") : real.value_or(std::nan("")));
        }
    }

    void keep_vector(const TraceRequest& request, Signal& signal) {
        const auto width = static_cast<std::size_t>(request.variable.width);
        if (value_.size() > width && value_.find_first_not_of('0') < value_.size() - width) {
            fail(fmt::format("the value {} is wider than {}", in_quotes(value_),
                             in_quotes(request.variable.name)));
        }
        const Type& type = reader_.types_[request.variable.place];
        if (!type.is_event) return keep(signal, vector_value(value_, request, type.is_signed));
        // An event has no level: each mention outside a section is a pulse of no length.
        if (!signal.samples.empty() && signal.samples.back().time > now_) return;
        const double start = start_.value_or(now_);
        if (signal.samples.empty() && start < now_) signal.samples.push_back({start, 0});
        keep(signal, open_section_.empty() ? 1 : 0);
        signal.change_to({std::nextafter(now_, HUGE_VAL), 0});
    }

    std::optional<double> real_value() const {
        if (const auto value = parse_number(value_)) return value;
        const std::string text = lower(value_);
        if (text == "nan" || text == "-nan" || text == "inf" || text == "-inf") return std::nan("");
        return {};
    }

    void keep(Signal& signal, double value) {
        std::vector<Sample>& samples = signal.samples;
        while (!samples.empty() && samples.back().time >= now_) samples.pop_back();
        const bool repeats = !samples.empty() && same_value(samples.back().value, value);
        if (repeats && signal.probe.kind != ProbeKind::real) return;
        if (++changes_ > most_kept_samples) {
            fail(fmt::format("the signals in use pass the limit of {} changes", most_kept_samples));
        }
        samples.push_back({now_, value});
    }

    const VcdReader& reader_;
    VcdTokens& tokens_;
    const std::vector<TraceRequest>& requests_;
    std::vector<std::vector<std::size_t>> wanted_;  // the signals that each code feeds
    std::vector<bool> varies_;                      // by code: whether it is more than a parameter
    Waveform waveform_;
    std::string value_;
    std::string code_;
    std::string open_section_;
    bool leaves_sections_open_ = false;
    std::optional<double> start_;
    std::optional<double> first_stamp_;
    std::uint64_t ticks_ = 0;
    double now_ = 0;
    std::size_t changes_ = 0;
    bool has_values_ = false;
};

Waveform VcdReader::read(const std::vector<TraceRequest>& requests) {
    if (!has_timescale_ && !requests.empty()) {
        throw InputError(name_ +
                         ": has no $timescale, so its times have no unit; add a first line such as "
                         "'$timescale 1 us $end'");
    }
    return Body(*this, requests).read();
}

}  // namespace mitab
