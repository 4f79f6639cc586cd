#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

constexpr std::size_t deepest_scope = 256;
constexpr std::size_t most_header_bytes = 256U << 20U;

bool is_signed_type(std::string_view type) {
    return type == "integer" || type == "int" || type == "shortint" || type == "longint" ||
           type == "byte";
}

}  // namespace

VcdReader::VcdReader(TraceText dump) : tokens_(std::move(dump)) {
    name_ = tokens_.name();
    std::string scope;
    std::vector<std::size_t> outer_scopes;
    std::string word(tokens_.next());
    if (word.empty()) throw InputError(name_ + ": is empty");
    while (tokens_.skips_sigrok_line(word)) word = tokens_.needed("the header");
    for (; word != "$enddefinitions"; word = tokens_.needed("the header")) {
        if (word[0] != '$' || word == "$end") {
            tokens_.fail("expected a VCD keyword such as $var or $enddefinitions, but found " +
                         in_quotes(word));
        }
        const std::string text = tokens_.until_end(in_quotes(word));
        if (word == "$timescale") {
            read_timescale(text);
        } else if (word == "$var") {
            read_variable(text, scope);
        } else if (word == "$version") {
            version_ = text;
        } else if (word == "$scope") {
            if (outer_scopes.size() == deepest_scope) {
                tokens_.fail(fmt::format("scopes nest past the limit of {}", deepest_scope));
            }
            outer_scopes.push_back(scope.size());
            scope += (scope.empty() ? "" : ".") + text.substr(text.find(' ') + 1);
        } else if (word == "$upscope") {
            if (outer_scopes.empty()) tokens_.fail("$upscope has no $scope to close");
            scope.resize(outer_scopes.back());
            outer_scopes.pop_back();
        }
    }
    if (tokens_.needed("the header") != "$end") tokens_.fail("$enddefinitions lacks its $end");
}

void VcdReader::read_timescale(const std::string& text) {
    constexpr std::array<std::string_view, 7> units{"s", "ms", "us", "ns", "ps", "fs", "as"};
    const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
    const auto factor = parse_number(text.substr(0, digits));
    const auto* const unit =
        std::find(units.begin(), units.end(), lower(trim(text.substr(digits))));
    if (!factor || *factor < 1e-9 || *factor > 1e9 || unit == units.end()) {
        tokens_.fail("expected a timescale such as 1 us or 10ns, but found " + in_quotes(text));
    }
    has_timescale_ = true;
    tick_factor_ = *factor;
    tick_divisor_ = std::pow(1000.0, static_cast<double>(unit - units.begin()));
}

void VcdReader::read_variable(const std::string& text, const std::string& scope) {
    const auto words = split_words(text);
    const auto width = words.size() < 4 ? std::nullopt : whole_number(words[1]);
    if (!width || *width < 0 || std::count(words.begin() + 3, words.end(), "$var") > 0) {
        tokens_.fail("expected $var TYPE WIDTH CODE NAME $end, but found " + in_quotes(text));
    }
    TraceVariable variable{scope, std::string(words[3])};
    // A channel of a logic analyser may have spaces in its name.
    for (std::size_t i = 4; i < words.size(); ++i) {
        variable.name.append(words[i][0] == '[' ? "" : " ").append(words[i]);
    }
    if (variable.name.size() > 1 && variable.name[0] == '\\') variable.name.erase(0, 1);
    variable.spelling = variable.name;
    // Icarus Verilog gives a real parameter no width.
    const Type type{is_signed_type(words[0]) && *width > 1, words[0] == "parameter",
                    words[0] == "event", *width == 0 && words[0] == "parameter"};
    variable.width = type.unsized ? 64 : std::max(*width, 1);
    variable.left_index = variable.width - 1;
    if (const auto range = split(subscript(variable.name), ':'); range.size() == 2) {
        variable.left_index = whole_number(range[0]).value_or(variable.left_index);
        variable.right_index = whole_number(range[1]).value_or(0);
        variable.name.resize(variable.name.rfind('['));
    }
    if (variable.width > 1) variable.kind = ProbeKind::integer;
    if (words[0].find("real") != std::string_view::npos) variable.kind = ProbeKind::real;
    variable.code = codes_.emplace(words[2], codes_.size()).first->second;
    variable.place = variables_.size();
    header_bytes_ += sizeof variable + scope.size() + 2 * text.size();
    if (header_bytes_ > most_header_bytes) {
        tokens_.fail(fmt::format("the variables pass the limit of {} bytes", most_header_bytes));
    }
    variables_.push_back(std::move(variable));
    types_.push_back(type);
}

Waveform parse_vcd(std::string_view text, const std::string& name) {
    return VcdReader(TraceText::of(text, name)).read_all();
}

}  // namespace mitab
