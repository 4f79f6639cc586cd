#include "traces/rules/examiner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace mitab {
namespace {

// Sums of time stamps are not exact in a double.
constexpr double rounding_slack = 1e-10;

/// Ends a check at its first breach.
struct BreachFound {
    Breach breach;
};

[[noreturn]] void breach(const std::string& signal, double time, const std::string& message) {
    throw BreachFound{{signal, time, message}};
}

[[noreturn]] void unknown(const std::string& signal, double time, const std::string& message) {
    throw BreachFound{{signal, time, message, "", true}};
}

std::string bounds_text(Range range, std::string (*text)(double)) {
    if (range.min == range.max) return text(range.min);
    if (std::isinf(range.max)) return "at least " + text(range.min);
    if (std::isinf(range.min)) return "at most " + text(range.max);
    return text(range.min) + " to " + text(range.max);
}

std::string plain_number(double value) {
    return std::isnan(value) ? "unknown" : fmt::format("{:.6g}", value);
}

std::string pulse_text(const PulseChoice& choice) {
    return choice.index ? fmt::format("{}[{}]", choice.signal, *choice.index) : choice.signal;
}

const std::string& signal_of(const Moment& first_choice, const Moment& second_choice) {
    return first_choice.signal.empty() ? second_choice.signal : first_choice.signal;
}

bool narrower(const Pulse& a, const Pulse& b) {
    return a.width() < b.width();
}

}  // namespace

std::string moment_text(const Moment& moment) {
    constexpr const char* kinds[] = {"start", "end", ".rise", ".fall", ".change"};
    std::string text = moment.signal + kinds[static_cast<int>(moment.kind)];
    if (moment.index != 1) text += fmt::format("[{}]", moment.index);
    if (moment.offset != 0) text += fmt::format("{:+g}ms", moment.offset * 1e3);
    return text;
}

std::optional<Breach> Examiner::examine(const Check& check, Interval window) {
    try {
        fits_.clear();
        for (const Interval part :
             check.each ? windows_of(*check.each, window) : std::vector{window}) {
            window_ = part;
            std::visit([this](const auto& kind) { this->test(kind); }, check.test);
        }
        if (const auto* curve = std::get_if<ExponentialCheck>(&check.test)) {
            require_levelling(curve->signal);
        }
        return {};
    } catch (const BreachFound& found) {
        return found.breach;
    }
}

std::vector<Interval> Examiner::windows_of(const EdgeRun& run, Interval window) {
    window_ = window;
    Moment edge = run.first;
    const std::vector<double> edges = evidence_.edges(edge, window);
    const std::size_t first = place_among(edges, edge);
    edge.index = run.last;
    const std::size_t last = place_among(edges, edge);
    if (last < first) breach(edge.signal, edges[last], "'each' finds none of its edges");
    std::vector<Interval> windows;
    windows.reserve(last - first + 1);
    for (std::size_t i = first; i <= last; ++i) {
        windows.push_back({edges[i], i + 1 < edges.size() ? edges[i + 1] : window.to});
    }
    require_known(edge.signal, {windows.front().from, windows.back().to});
    return windows;
}

void Examiner::test(const OrderCheck& check) {
    for (std::size_t i = 1; i < check.moments.size(); ++i) {
        const Moment& earlier = check.moments[i - 1];
        const Moment& later = check.moments[i];
        const double from = time_of(earlier);
        const double to = time_of(later);
        measure(moment_text(earlier) + " to " + moment_text(later), "s", to - from);
        if (to >= from - rounding_slack) continue;
        breach(signal_of(later, earlier), to,
               fmt::format("{} comes {} before {}, but should follow it", moment_text(later),
                           readable_span(from - to), moment_text(earlier)));
    }
}

void Examiner::test(const CountCheck& check) {
    const Interval stretch = interval_of(check.stretch, check.edge.signal);
    require_known(check.edge.signal, stretch);
    const std::vector<double> edges = evidence_.edges(check.edge, stretch);
    const auto count = static_cast<double>(edges.size());
    measure("count of " + moment_text(check.edge), "", count);
    if (check.count.holds(count)) return;
    const bool too_many = count > check.count.max;
    breach(check.edge.signal,
           too_many ? edges[static_cast<std::size_t>(check.count.max)] : stretch.to,
           fmt::format("the count of {} since {:.6f} s {} {}, but should be {}",
                       moment_text(check.edge), stretch.from, too_many ? "goes on to" : "is", count,
                       bounds_text(check.count, plain_number)));
}

void Examiner::test(const DelayCheck& check) {
    const double from = time_of(check.from);
    const double to = time_of(check.to);
    const std::string what = moment_text(check.from) + " to " + moment_text(check.to);
    measure(what, "s", to - from);
    const Range allowed{check.seconds.min - rounding_slack, check.seconds.max + rounding_slack};
    if (allowed.holds(to - from)) return;
    breach(signal_of(check.to, check.from), to,
           fmt::format("{} takes {}, but should take {}", what, readable_span(to - from),
                       bounds_text(check.seconds, readable_span)));
}

void Examiner::test(const HoldsCheck& check) {
    if (check.during.empty()) return test_level(check, interval_of(check.stretch, check.signal));
    require_known(check.during, window_);
    const std::vector<Pulse>& all = evidence_[check.during].pulses;
    bool looked = false;
    auto pulse = std::partition_point(all.begin(), all.end(),
                                      [&](const Pulse& past) { return past.fall <= window_.from; });
    for (; pulse != all.end() && pulse->rise < window_.to; ++pulse) {
        const Interval stretch{std::max(pulse->rise + check.margin, window_.from),
                               std::min(pulse->fall - check.margin, window_.to)};
        if (stretch.from >= stretch.to) continue;
        test_level(check, stretch);
        looked = true;
    }
    if (looked) return;
    breach(
        check.during, window_.to,
        fmt::format("{} has had no pulse to look in since {:.6f} s", check.during, window_.from));
}

void Examiner::test_level(const HoldsCheck& check, Interval stretch) {
    const Signal& signal = evidence_[check.signal].signal;
    const bool real = signal.probe.kind == ProbeKind::real;
    const bool logical = check.level == "high" || check.level == "low";
    // An edge at the very end is outside.
    const double end = real ? std::max(stretch.from, stretch.to - rounding_slack) : stretch.to;
    std::vector<Sample> samples = signal.within({stretch.from, end});
    if (!real) samples.pop_back();
    for (const auto [time, value] : samples) {
        const double level = logical && !std::isnan(value) ? (value >= 0.5 ? 1 : 0) : value;
        if (!logical && !std::isnan(value)) measure(check.signal, signal.probe.unit, value);
        if (check.values.holds(level)) continue;
        const std::string found =
            logical && !std::isnan(level) ? (level == 1 ? "high" : "low") : plain_number(level);
        (std::isnan(level) ? unknown : breach)(
            check.signal, time,
            fmt::format("{} is {}, but should be {}", check.signal, found,
                        logical ? check.level : bounds_text(check.values, plain_number)));
    }
    measure_noise(signal);
    if (!logical) return;
    if (stretch.to == stretch.from) return measure(check.signal, "", check.values.min);
    measure(fmt::format("{} {} for", check.signal, check.level), "s", stretch.to - stretch.from);
}

void Examiner::test(const EqualCheck& check) {
    std::vector<std::pair<Pulse, const std::string*>> all;
    for (const PulseChoice& choice : check.pulses) {
        for (const Pulse& pulse : pulses_of(choice)) all.emplace_back(pulse, &choice.signal);
    }
    if (all.size() < 2) {
        breach(*all[0].second, window_.to, *all[0].second + " has no second pulse to compare");
    }
    auto [first, second] = std::minmax_element(
        all.begin(), all.end(), [](auto& a, auto& b) { return narrower(a.first, b.first); });
    const double allowed = std::max(check.seconds, check.share * second->first.width());
    if (second->first.width() - first->first.width() <= allowed + rounding_slack) return;
    if (second < first) std::swap(first, second);
    breach(*second->second, second->first.fall,
           fmt::format("a pulse of {} lasts {}, and one of {} {}, but they should be within {}",
                       *second->second, readable_span(second->first.width()), *first->second,
                       readable_span(first->first.width()), readable_span(allowed)));
}

void Examiner::test(const WiderCheck& check) {
    const std::vector<Pulse> wide = pulses_of(check.wide);
    const std::vector<Pulse> narrow = pulses_of(check.narrow);
    const Pulse least = *std::min_element(wide.begin(), wide.end(), narrower);
    const Pulse most = *std::max_element(narrow.begin(), narrow.end(), narrower);
    if (least.width() >= most.width() * (1 + check.share) - rounding_slack) return;
    const std::string margin =
        check.share > 0 ? fmt::format("{:g}% more than ", check.share * 100) : "";
    breach(check.wide.signal, least.fall,
           fmt::format("{} lasts {}, but should last at least {}the {} of {}",
                       pulse_text(check.wide), readable_span(least.width()), margin,
                       readable_span(most.width()), pulse_text(check.narrow)));
}

void Examiner::test(const ExponentialCheck& check) {
    const Interval stretch = interval_of(check.stretch, check.signal);
    const Signal& signal = evidence_.as_recorded(check.signal);
    for (const auto [time, value] : signal.within(stretch)) {
        if (std::isnan(value)) unknown(check.signal, time, check.signal + " is unknown");
    }
    const CurveFit& fit = fits_.emplace_back(fit_exponential(signal, stretch));
    if (!fit.may_level_off()) {
        breach(check.signal, stretch.to,
               fmt::format("{} has gone {}, {}, {} since {:.6f} s, which is no exponential",
                           check.signal, plain_number(signal.at(stretch.from)),
                           plain_number(signal.at((stretch.from + stretch.to) / 2)),
                           plain_number(signal.at(stretch.to)), stretch.from));
    }
    if (levels_off({fit})) {
        measure("time constant of " + check.signal, "s", fit.curve.tau);
        measure("tends to", signal.probe.unit, fit.curve.to);
    }
    measure_noise(signal);
    if (fit.misfit <= check.share) return;
    breach(check.signal, fit.worst_time,
           fmt::format("{} is {:.1f}% off its exponential{}, but should be within {:g}%",
                       check.signal, fit.misfit * 100,
                       signal.accuracy.noise + signal.accuracy.step > 0 ? ", beyond its noise" : "",
                       check.share * 100));
}

void Examiner::require_levelling(const std::string& signal) const {
    if (levels_off(fits_)) return;
    breach(
        signal, fits_.back().worst_time,
        fmt::format("{} does not level off by more than it scatters, so it may be a straight line",
                    signal));
}

void Examiner::require_known(const std::string& signal, Interval stretch) {
    const std::vector<Interval>& gaps = evidence_[signal].gaps;
    auto gap = std::partition_point(gaps.begin(), gaps.end(), [&](const Interval& past) {
        return past.to <= stretch.from + rounding_slack;
    });
    // A simulator's signals are x until something first drives them. That is borne, and reported,
    // if it is the lesser part of the window.
    if (gap == gaps.begin() && gap->to < std::min(stretch.to, (window_.from + window_.to) / 2)) {
        measure(signal + " has no value for the first", "s", gap++->to - stretch.from);
    }
    if (gap == gaps.end() || gap->from >= stretch.to) return;
    const double from = std::max(gap->from, stretch.from);
    unknown(signal, from,
            fmt::format("{} is unknown for {}, so its edges cannot be counted", signal,
                        readable_span(std::min(gap->to, evidence_.whole().to) - from)));
}

std::size_t Examiner::place_among(const std::vector<double>& edges, const Moment& moment) {
    const auto needed = static_cast<std::size_t>(std::abs(moment.index));
    if (needed <= edges.size()) {
        const bool forwards = moment.index > 0;
        const std::size_t place = forwards ? needed - 1 : edges.size() - needed;
        require_known(moment.signal, forwards ? Interval{window_.from, edges[place]}
                                              : Interval{edges[place], window_.to});
        return place;
    }
    require_known(moment.signal, window_);
    Moment edge{moment.kind, moment.signal, moment.index};
    breach(moment.signal, window_.to,
           fmt::format("{} has not come since {:.6f} s{}", moment_text(edge), window_.from,
                       edges.empty() ? "" : fmt::format(" (the count is {})", edges.size())));
}

double Examiner::time_of(const Moment& moment) {
    if (moment.kind == Moment::Kind::start) return window_.from + moment.offset;
    if (moment.kind == Moment::Kind::end) return window_.to + moment.offset;
    const std::vector<double> edges = evidence_.edges(moment, window_);
    return edges[place_among(edges, moment)] + moment.offset;
}

Interval Examiner::interval_of(const Stretch& stretch, const std::string& signal) {
    const Interval interval{time_of(stretch.from), time_of(stretch.to)};
    if (interval.to < interval.from) {
        breach(stretch.to.signal.empty() ? signal : stretch.to.signal, interval.to,
               fmt::format("{} comes before {}, which leaves no time in which to check {}",
                           moment_text(stretch.to), moment_text(stretch.from), signal));
    }
    if (interval.to > evidence_.whole().to) {
        breach(signal, evidence_.whole().to, "the trace ends before " + moment_text(stretch.to));
    }
    return interval;
}

std::vector<Pulse> Examiner::pulses_of(const PulseChoice& choice) {
    const Moment rise{Moment::Kind::rise, choice.signal, choice.index.value_or(1)};
    std::vector<double> rises = evidence_.edges(rise, window_);
    const std::size_t place = place_among(rises, rise);
    if (choice.index) {
        rises = {rises[place]};
    } else {
        require_known(choice.signal, window_);
    }
    const std::vector<double>& falls = evidence_[choice.signal].falls;
    std::vector<Pulse> found;
    for (const double time : rises) {
        const auto fall = std::lower_bound(falls.begin(), falls.end(), time);
        require_known(choice.signal, {time, fall == falls.end() ? evidence_.whole().to : *fall});
        if (fall == falls.end()) {
            breach(choice.signal, time, "the pulse of " + choice.signal + " never ends");
        }
        found.push_back({time, *fall});
        measure("width of " + pulse_text(choice), "s", *fall - time);
    }
    return found;
}

void Examiner::measure_noise(const Signal& signal) {
    if (signal.accuracy.noise == 0) return;
    measure("noise of " + signal.probe.name, signal.probe.unit, signal.accuracy.noise);
}

void Examiner::measure(const std::string& what, const std::string& unit, double value) {
    for (Measurement& known : measurements_) {
        if (known.what != what) continue;
        known.min = std::min(known.min, value);
        known.max = std::max(known.max, value);
        return;
    }
    measurements_.push_back({what, unit, value, value});
}

}  // namespace mitab
