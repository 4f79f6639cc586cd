#include "common/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <utility>

#include "mitab/errors.hpp"

namespace mitab {
namespace {

constexpr std::string_view white_space = " \t\r\n\f\v";

bool is_control(char c) {
    return static_cast<unsigned char>(c) < 0x20 || c == 0x7f;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

}  // namespace

std::string lower(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

std::string_view trim(std::string_view text) {
    const std::size_t first = text.find_first_not_of(white_space);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(white_space) - first + 1);
}

bool starts_with(std::string_view text, std::string_view prefix) {
    return text.substr(0, prefix.size()) == prefix;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (;;) {
        const std::size_t end = text.find(separator);
        pieces.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return pieces;
        text.remove_prefix(end + 1);
    }
}

std::vector<std::string_view> split_words(std::string_view text) {
    std::vector<std::string_view> result;
    for (text = trim(text); !text.empty(); text = trim(text.substr(result.back().size()))) {
        result.push_back(text.substr(0, text.find_first_of(white_space)));
    }
    return result;
}

std::string in_quotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    // Never cut inside a UTF-8 sequence.
    while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
    std::string shown(text.substr(0, length));
    std::replace_if(shown.begin(), shown.end(), is_control, '?');
    return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates) {
    const std::string wanted = lower(name.substr(0, 80));
    std::string_view best;
    std::size_t best_distance = wanted.size() / 2 + 1;
    for (const std::string_view candidate : candidates) {
        std::size_t distance = edit_distance(wanted, candidate);
        if (wanted.size() > 3 && candidate.find(wanted) != std::string_view::npos) {
            distance = std::min<std::size_t>(distance, 2);
        }
        if (distance < best_distance) {
            best = candidate;
            best_distance = distance;
        }
    }
    return best.empty() ? "" : fmt::format("; did you mean '{}'?", best);
}

std::string escape_markup(std::string_view text) {
    std::string result;
    for (const char c : text) {
        switch (c) {
            case '&': result += "&amp;"; break;
            case '<': result += "&lt;"; break;
            case '>': result += "&gt;"; break;
            case '"': result += "&quot;"; break;
            case '\'': result += "&#39;"; break;
            default: result += is_control(c) ? ' ' : c;  // XML has no control characters
        }
    }
    return result;
}

std::optional<double> parse_number(std::string_view text) {
    if (starts_with(text, "+") && !starts_with(text, "+-")) text.remove_prefix(1);
    double value = 0;
#ifdef __cpp_lib_to_chars
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return {};
#else
    // Emscripten's library has only strtod, which also takes spaces, signs and hexadecimal.
    const std::string copy(text);
    if (copy.empty() || copy[0] == '+' ||
        copy.find_first_not_of("0123456789.eE+-") != std::string::npos) {
        return {};
    }
    char* end = nullptr;
    errno = 0;
    value = std::strtod(copy.c_str(), &end);
    if (*end != '\0' || (errno == ERANGE && value == 0)) return {};
#endif
    if (!std::isfinite(value)) return {};
    return value;
}

Time parse_time(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, double>, 6> units{
        {{"us", 1}, {"µs", 1}, {"ms", 1e3}, {"s", 1e6}, {"min", 60e6}, {"h", 3600e6}}};
    const std::string lowered = lower(trim(text));
    if (lowered == "0") return Time{0};
    for (const auto& [unit, microseconds] : units) {
        if (lowered.size() <= unit.size()) continue;
        const std::size_t digits = lowered.size() - unit.size();
        const auto value = parse_number(trim(std::string_view(lowered).substr(0, digits)));
        if (!value || lowered.compare(digits, unit.size(), unit) != 0) continue;
        if (*value < 0) throw InputError(fmt::format("the time {} is negative", in_quotes(text)));
        if (*value * microseconds > static_cast<double>(max_simulated_time.count())) {
            throw InputError(fmt::format("the time {} is past the limit of {} h", in_quotes(text),
                                         max_simulated_time / std::chrono::hours(1)));
        }
        return Time{std::llround(*value * microseconds)};
    }
    throw InputError(fmt::format(
        "expected a time with its unit (us, ms, s, min or h), such as 250ms, but found {}",
        in_quotes(text)));
}

std::string exact_time(Time time) {
    const auto count = time.count();
    if (count % 1000000 == 0) return fmt::format("{}s", count / 1000000);
    if (count % 1000 == 0) return fmt::format("{}ms", count / 1000);
    return fmt::format("{}us", count);
}

}  // namespace mitab
