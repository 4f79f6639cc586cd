#include "traces/vcd/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <utility>

namespace mitab {
namespace {

constexpr std::size_t vcd_block = 1U << 16U;
constexpr std::size_t vcd_slack = 128;  // holds a time stamp and a value
constexpr std::size_t most_digits = 20;

char* write_binary(char* out, std::int64_t value) {
    return std::to_chars(out, out + 32, static_cast<std::uint32_t>(value), 2).ptr;
}

constexpr auto digit_triples = [] {
    std::array<char, 3000> text{};
    for (int n = 0; n < 1000; ++n) {
        text[3 * n] = static_cast<char>('0' + n / 100);
        text[3 * n + 1] = static_cast<char>('0' + n / 10 % 10);
        text[3 * n + 2] = static_cast<char>('0' + n % 10);
    }
    return text;
}();

/// With leading zeros. `digits` is a multiple of three.
template <int digits>
char* write_digits(char* out, unsigned value) {
    for (int place = digits - 3; place >= 0; place -= 3, value /= 1000) {
        std::memcpy(out + place, &digit_triples[3 * (value % 1000)], 3);
    }
    return out + digits;
}

template <int decimals, std::uint64_t scale>
char* write_fixed(char* out, std::int64_t value) {
    if (value < 0) *out++ = '-';
    const auto size = static_cast<std::uint64_t>(std::abs(value));
    out = std::to_chars(out, out + most_digits, size / scale).ptr;
    auto fraction = static_cast<unsigned>(size % scale);
    if (fraction == 0) return out;
    *out = '.';
    return write_digits<decimals>(out + 1, fraction);
}

}  // namespace

// Letters only: simple readers trip over codes that look like keywords, times or values.
std::string identifier_code(std::size_t index) {
    constexpr std::string_view letters = "acdefghijklmnopqtuvwyACDEFGHIJKLMNOPQTUVWY";
    std::string code;
    do {
        code += letters[index % letters.size()];
        index /= letters.size();
    } while (index > 0);
    return code;
}

VcdWriter::VcdWriter(const std::vector<Probe>& all, std::vector<ProbeId> chosen, Output output)
    : Recorder(all, std::move(chosen)),
      output_(std::move(output)),
      buffer_(vcd_block + vcd_slack),
      cursor_(buffer_.data()) {
    for (const Probe& probe : probes()) {
        const std::string ending = identifier_code(variables_.size()) + "\n";
        Variable& variable = variables_.emplace_back();
        variable.ending_size = ending.copy(variable.ending.data(), variable.ending.size());
        variable.kind = probe.kind;
        variable.decimals = decimals_of(probe);
    }
    output_(header());
}

void VcdWriter::throw_if_failed() const {
    if (failure_) std::rethrow_exception(failure_);
}

void VcdWriter::finish(Time end) {
    drain(end);
    if (end > stamped_) stamp(end);
    if (in_dumpvars_) append("$end\n");
    flush();
    throw_if_failed();
}

void VcdWriter::put(std::size_t channel, Time time, std::int64_t value) {
    if (time != stamped_) stamp(time);
    Variable& variable = variables_[channel];
    ++variable.samples;
    char* out = cursor_;
    if (variable.kind == ProbeKind::bit) {
        *out++ = value != 0 ? '1' : '0';
    } else if (variable.kind == ProbeKind::integer) {
        *out = 'b';
        out = write_binary(out + 1, value);
        *out++ = ' ';
    } else {
        *out = 'r';
        out = variable.decimals == 3 ? write_fixed<3, 1000>(out + 1, value)
                                     : write_fixed<6, 1000000>(out + 1, value);
        *out++ = ' ';
    }
    std::memcpy(out, variable.ending.data(), variable.ending.size());
    cursor_ = out + variable.ending_size;
    if (cursor_ >= buffer_.data() + vcd_block) flush();
}

std::string VcdWriter::header() const {
    std::string text = fmt::format(
        "$version {} $end\n$timescale 1 us $end\n$scope module mitab $end\n", vcd_version);
    std::vector<std::string_view> scopes;
    for (const Probe& probe : probes()) {
        if (std::count(scopes.begin(), scopes.end(), probe.scope) == 0) {
            scopes.emplace_back(probe.scope);
        }
    }
    for (const std::string_view scope : scopes) {
        text += fmt::format("$scope module {} $end\n", scope);
        for (std::size_t channel = 0; channel < probes().size(); ++channel) {
            const Probe& probe = probes()[channel];
            if (probe.scope != scope) continue;
            const char* type = probe.kind == ProbeKind::bit       ? "wire 1"
                               : probe.kind == ProbeKind::integer ? "integer 32"
                                                                  : "real 64";
            text += fmt::format("$var {} {} {} $end\n", type, identifier_code(channel), probe.name);
        }
        text += "$upscope $end\n";
    }
    return text + "$upscope $end\n$enddefinitions $end\n";
}

void VcdWriter::stamp(Time time) {
    if (std::exchange(in_dumpvars_, false)) append("$end\n");
    // The digits of the whole seconds seldom change, so they are kept.
    constexpr std::int64_t million = 1'000'000;
    char* out = cursor_;
    *out++ = '#';
    const std::int64_t second = time.count() / million;
    if (second == 0) {
        out = std::to_chars(out, out + most_digits, time.count()).ptr;
    } else {
        if (std::exchange(second_, second) != second) {
            second_size_ = std::to_chars(second_text_.begin(), second_text_.end(), second).ptr -
                           second_text_.data();
        }
        std::memcpy(out, second_text_.data(), second_text_.size());
        out = write_digits<6>(out + second_size_, time.count() % million);
    }
    *out = '\n';
    cursor_ = out + 1;
    if (std::exchange(stamped_, time) < Time(0)) {
        append("$dumpvars\n");
        in_dumpvars_ = true;
    }
}

void VcdWriter::append(std::string_view text) {
    cursor_ = std::copy(text.begin(), text.end(), cursor_);
}

// An exception must not pass through the SystemC kernel, so it waits for throw_if_failed.
void VcdWriter::flush() {
    const char* end = std::exchange(cursor_, buffer_.data());
    if (failure_) return;
    try {
        output_({buffer_.data(), static_cast<std::size_t>(end - buffer_.data())});
    } catch (...) {
        failure_ = std::current_exception();
    }
}

}  // namespace mitab
