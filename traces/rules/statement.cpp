#include "traces/rules/statement.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

constexpr std::size_t most_rule_words = 200;
constexpr auto not_found = std::string_view::npos;

[[noreturn]] void expected(std::string_view what, std::string_view found) {
    throw InputError(fmt::format("expected {}, but found {}", what, in_quotes(found)));
}

double number_of(std::string_view text) {
    const auto value = parse_number(text);
    if (!value) expected("a number", text);
    return *value;
}

double count_of(std::string_view text) {
    const double value = number_of(text);
    if (value < 0 || value != std::trunc(value)) expected("a count", text);
    return value;
}

double signed_seconds(std::string_view text) {
    if (starts_with(text, "-")) return -seconds(parse_time(text.substr(1)));
    return seconds(parse_time(text));
}

double share_of(std::string_view text) {
    const auto value = parse_number(text.substr(0, text.size() - 1));
    if (text.back() != '%' || !value || *value < 0) expected("a share such as 2%", text);
    return *value / 100;
}

int index_of(std::string_view text) {
    const auto value = parse_number(text);
    if (!value || *value == 0 || *value != std::trunc(*value) || std::abs(*value) > 1e9) {
        expected("an index, such as 1 for the first or -1 for the last", text);
    }
    return static_cast<int>(*value);
}

/// VALUE, MIN..MAX, MIN.. or ..MAX
Range range_of(std::string_view text, double (*value_of)(std::string_view)) {
    const std::size_t dots = text.find("..");
    if (dots == not_found) return {value_of(text), value_of(text)};
    if (text == "..") expected("a range with at least one bound", text);
    const Range range{dots == 0 ? -HUGE_VAL : value_of(text.substr(0, dots)),
                      dots + 2 == text.size() ? HUGE_VAL : value_of(text.substr(dots + 2))};
    if (range.min > range.max) expected("a range with its lower bound first", text);
    return range;
}

/// Cuts [INDEXES] from the end of the text.
std::string_view cut_indexes(std::string_view& text) {
    const std::size_t open = text.rfind('[');
    if (open == not_found || text.back() != ']' || open + 2 == text.size()) return {};
    const std::string_view indexes = text.substr(open + 1, text.size() - open - 2);
    text = text.substr(0, open);
    return indexes;
}

}  // namespace

Statement::Statement(std::string_view line) {
    for (const std::string_view word : split_words(line)) words_.push_back(lower(word));
    if (words_.size() > most_rule_words) {
        throw InputError(fmt::format("the line passes the limit of {} words", most_rule_words));
    }
}

bool Statement::accept(std::string_view keyword) {
    if (done() || words_[next_] != keyword) return false;
    ++next_;
    return true;
}

void Statement::expect(std::string_view keyword) {
    if (!accept(keyword)) expected(in_quotes(keyword), word(in_quotes(keyword)));
}

void Statement::expect_end() const {
    if (!done()) throw InputError(in_quotes(words_[next_]) + " is left over");
}

std::string Statement::word(std::string_view what) {
    if (done()) throw InputError(fmt::format("expected {}, but the line ends", what));
    return words_[next_++];
}

std::string Statement::signal() {
    return named(word("a signal"));
}

double Statement::number() {
    return number_of(word("a number"));
}

double Statement::time() {
    return seconds(parse_time(word("a time")));
}

double Statement::share() {
    return share_of(word("a share such as 2%"));
}

Moment Statement::edge() {
    const std::string text = word("an edge");
    std::string_view indexes;
    Moment result = moment_of(text, &indexes);
    if (result.signal.empty() || !indexes.empty() || result.offset != 0) {
        expected("a kind of edge, such as ry47.rise", text);
    }
    return result;
}

Check Statement::check() {
    std::optional<EdgeRun> each;
    if (accept("each")) each = edge_run();
    Check result{test(), each};
    expect_end();
    return result;
}

std::string Statement::named(std::string_view name) {
    if (name.empty() ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.$") != not_found) {
        expected("a signal's name of letters, digits, _ and .", name);
    }
    return *signals_.emplace(name).first;
}

Moment Statement::moment_of(std::string_view text, std::string_view* indexes) {
    using Kind = Moment::Kind;
    const std::string_view whole = text;
    Moment result;
    const std::size_t bracket = text.rfind(']');
    const std::size_t sign = text.find_first_of("+-", bracket == not_found ? 0 : bracket);
    if (sign != not_found) {
        result.offset = signed_seconds(text.substr(sign));
        text = text.substr(0, sign);
    }
    if (text == "start" || text == "end") {
        result.kind = text == "start" ? Kind::start : Kind::end;
        return result;
    }
    *indexes = cut_indexes(text);
    constexpr std::array<std::pair<std::string_view, Kind>, 3> kinds{
        {{".rise", Kind::rise}, {".fall", Kind::fall}, {".change", Kind::change}}};
    const std::size_t dot = text.rfind('.');
    for (const auto& [ending, kind] : kinds) {
        if (dot == not_found || text.substr(dot) != ending) continue;
        result.kind = kind;
        result.signal = named(text.substr(0, dot));
        return result;
    }
    expected("a moment (SIGNAL.rise, SIGNAL.fall, SIGNAL.change, start or end)", whole);
}

Moment Statement::moment() {
    const std::string text = word("a moment such as ry44.rise");
    std::string_view indexes;
    Moment result = moment_of(text, &indexes);
    if (!indexes.empty()) result.index = index_of(indexes);
    return result;
}

EdgeRun Statement::edge_run() {
    const std::string text = word("edges such as ry47.rise[1..9]");
    std::string_view indexes;
    EdgeRun run{moment_of(text, &indexes)};
    if (run.first.signal.empty() || run.first.offset != 0) {
        expected("edges such as ry47.rise[1..9]", text);
    }
    if (indexes.empty()) return run;
    const std::size_t dots = indexes.find("..");
    run.first.index = index_of(indexes.substr(0, dots));
    run.last = dots == not_found ? run.first.index : index_of(indexes.substr(dots + 2));
    return run;
}

Stretch Statement::stretch() {
    Stretch result;
    if (accept("at")) return {result.from = moment(), result.from};
    if (accept("from")) result.from = moment();
    if (accept("to")) result.to = moment();
    return result;
}

PulseChoice Statement::pulse() {
    const std::string whole = word("a pulse such as output[1]");
    std::string_view text = whole;
    const std::string_view indexes = cut_indexes(text);
    return {named(text), indexes.empty() ? std::nullopt : std::optional(index_of(indexes))};
}

decltype(Check::test) Statement::test() {
    if (accept("order")) {
        OrderCheck order{{moment(), moment()}};
        while (!done()) order.moments.push_back(moment());
        return order;
    }
    if (accept("count")) return CountCheck{edge(), range_of(word("a count"), count_of), stretch()};
    if (accept("delay")) {
        return DelayCheck{moment(), moment(),
                          range_of(word("bounds such as 5ms..20ms"), signed_seconds)};
    }
    if (accept("holds")) return holds();
    if (accept("equal")) return equal();
    if (accept("wider")) {
        WiderCheck wider{pulse(), pulse()};
        if (accept("by")) wider.share = share_of(word("a share such as 10%"));
        return wider;
    }
    if (accept("exponential")) {
        ExponentialCheck curve{signal(), stretch()};
        expect("within");
        curve.share = share();
        return curve;
    }
    const std::string verb = word("a check");
    throw InputError(
        "unknown statement " + in_quotes(verb) +
        suggestion(verb, {"figure", "bounce", "optional", "sags", "signal", "case", "rule", "each",
                          "order", "count", "delay", "holds", "equal", "wider", "exponential"}));
}

HoldsCheck Statement::holds() {
    HoldsCheck check{signal(), word("high, low, a value or a range"), {1, 1}, {}, {}};
    if (check.level == "low") {
        check.values = {0, 0};
    } else if (check.level != "high") {
        check.values = range_of(check.level, number_of);
    }
    if (!accept("while")) {
        check.stretch = stretch();
        return check;
    }
    check.during = signal();
    if (accept("margin")) check.margin = time();
    return check;
}

EqualCheck Statement::equal() {
    EqualCheck check{{pulse()}};
    while (!done() && words_[next_] != "within") check.pulses.push_back(pulse());
    expect("within");
    do {
        const std::string text = word("a tolerance such as 2% or 1ms");
        if (text.back() == '%') {
            check.share = share_of(text);
        } else {
            check.seconds = seconds(parse_time(text));
        }
    } while (accept("or"));
    return check;
}

}  // namespace mitab
