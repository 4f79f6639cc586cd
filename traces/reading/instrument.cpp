#include "traces/reading/instrument.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace mitab {
namespace {

constexpr int changes_in_a_curve = 8;
constexpr std::size_t fewest_instrument_levels = 16;

double quantile(std::vector<double> values, double share) {
    if (values.empty()) return 0;
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * values.size());
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

bool runs_one_way(const std::vector<Sample>& samples) {
    int run = 0;  // of changes in one direction, with its sign
    for (std::size_t i = 1; i < samples.size() && std::abs(run) < changes_in_a_curve; ++i) {
        if (samples[i].value > samples[i - 1].value) run = std::max(run, 0) + 1;
        if (samples[i].value < samples[i - 1].value) run = std::min(run, 0) - 1;
    }
    return std::abs(run) == changes_in_a_curve;
}

std::vector<double> levels_of(const std::vector<Sample>& samples) {
    std::vector<double> levels;
    for (const Sample& sample : samples) {
        if (!std::isnan(sample.value)) levels.push_back(sample.value);
    }
    std::sort(levels.begin(), levels.end());
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    return levels;
}

/// The step of a converter, if the levels are many and most are evenly spaced.
double converter_step(const std::vector<double>& levels) {
    if (levels.size() < fewest_instrument_levels) return 0;
    std::vector<double> gaps(levels.size() - 1);
    for (std::size_t i = 0; i < gaps.size(); ++i) gaps[i] = levels[i + 1] - levels[i];
    const double step = quantile(gaps, 0.5);
    const std::size_t even = std::count_if(
        gaps.begin(), gaps.end(), [step](double gap) { return std::abs(gap - step) <= step / 4; });
    return 2 * even > gaps.size() ? step : 0;
}

/// Noise turns back at most samples, and a clean curve at few. Its size is how far a sample
/// typically lies from the line between its neighbours.
double noise_of(const std::vector<Sample>& samples, double size) {
    std::vector<double> offsets;
    std::size_t turns = 0;
    double heading = 0;
    for (std::size_t i = 1; i + 1 < samples.size(); ++i) {
        const Sample& before = samples[i - 1];
        const Sample& after = samples[i + 1];
        const double share = (samples[i].time - before.time) / (after.time - before.time);
        const double rise = samples[i].value - before.value;
        const double offset = std::abs(rise - share * (after.value - before.value));
        if (!std::isfinite(offset)) continue;
        offsets.push_back(offset);
        if (rise != 0 && rise * std::exchange(heading, rise) < 0) ++turns;
    }
    if (offsets.size() < 32 || 6 * turns < offsets.size()) return 0;
    // For Gaussian noise, three quarters of the offsets are under 1.41 standard deviations.
    const double noise = quantile(std::move(offsets), 0.75) / 1.41;
    return noise <= size / 20 ? noise : 0;
}

double usual_interval(const std::vector<Sample>& samples) {
    std::vector<double> intervals;
    intervals.reserve(samples.size());
    for (std::size_t i = 1; i < samples.size(); ++i) {
        intervals.push_back(samples[i].time - samples[i - 1].time);
    }
    return quantile(std::move(intervals), 0.1);
}

/// Before each change of more than `least`, the old value stands until `lead` before it.
void hold_values(std::vector<Sample>& samples, double least, double lead) {
    std::vector<Sample> held;
    held.reserve(samples.size());
    for (const Sample& sample : samples) {
        const double until = std::min(sample.time - lead, std::nextafter(sample.time, -HUGE_VAL));
        if (!held.empty() && held.back().time + lead / 2 < until &&
            std::abs(sample.value - held.back().value) > least) {
            held.push_back({until, held.back().value});
        }
        held.push_back(sample);
    }
    samples = std::move(held);
}

/// The area under some known samples, up to a time that never goes back.
class RunningArea {
public:
    RunningArea(const Sample* first, const Sample* last) : sample_(first), last_(last) {}

    double to(double time) {
        for (; sample_ != last_ && sample_[1].time <= time; ++sample_) {
            area_ += (sample_[0].value + sample_[1].value) / 2 * (sample_[1].time - sample_->time);
        }
        if (sample_ == last_) return area_;
        const double slope =
            (sample_[1].value - sample_->value) / (sample_[1].time - sample_->time);
        const double part = time - sample_->time;
        return area_ + (sample_->value + slope * part / 2) * part;
    }

private:
    const Sample* sample_;
    const Sample* last_;
    double area_ = 0;
};

void smooth_run(const Sample* first, const Sample* last, Accuracy accuracy, Sample* out) {
    constexpr std::array<double, 3> widths{3, 9, 27};
    std::vector<RunningArea> ends(2 * widths.size(), {first, last});
    for (const Sample* sample = first; sample <= last && first != last; ++sample, ++out) {
        for (std::size_t i = 0; i < widths.size(); ++i) {
            const double reach = widths[i] / 2 * accuracy.period;
            const double from = std::max(sample->time - reach, first->time);
            const double to = std::min(sample->time + reach, last->time);
            const double mean = (ends[2 * i].to(to) - ends[2 * i + 1].to(from)) / (to - from);
            // Five times the noise in the difference between this mean and the last.
            const double explained = 5 * accuracy.noise * std::sqrt(2 / widths[i]);
            if (!(std::abs(mean - out->value) <= explained)) break;
            out->value = mean;
        }
    }
}

}  // namespace

void interpret_real(Signal& signal, double period) {
    const std::vector<double> levels = levels_of(signal.samples);
    Accuracy& accuracy = signal.accuracy;
    if (levels.size() >= (period > 0 ? 2 : fewest_instrument_levels)) {
        accuracy.step = converter_step(levels);
        accuracy.noise = noise_of(signal.samples, std::max(-levels.front(), levels.back()));
    }
    accuracy.period = period;
    if (period > 0) return;
    if (accuracy.noise > 0 || (accuracy.step > 0 && runs_one_way(signal.samples))) {
        // An instrument's samples, less those that repeat.
        accuracy.period = usual_interval(signal.samples);
        if (accuracy.step > 0) hold_values(signal.samples, 1.5 * accuracy.step, accuracy.period);
    } else if (!runs_one_way(signal.samples)) {
        accuracy = {};
        hold_values(signal.samples, 0, 0);
    }
}

Signal smoothed(const Signal& signal) {
    Signal result = signal;
    if (signal.accuracy.noise == 0) return result;
    const auto unknown = [](const Sample& sample) { return std::isnan(sample.value); };
    const Sample* const begin = signal.samples.data();
    const Sample* const end = begin + signal.samples.size();
    for (const Sample* first = std::find_if_not(begin, end, unknown); first != end;) {
        const Sample* const past = std::find_if(first, end, unknown);
        smooth_run(first, past - 1, signal.accuracy, &result.samples[first - begin]);
        first = std::find_if_not(past, end, unknown);
    }
    return result;
}

Signal above(const Signal& source, const Signal& threshold, double offset, bool interpolate) {
    std::vector<double> times;
    times.reserve(source.samples.size() + threshold.samples.size());
    for (const Signal* signal : {&source, &threshold}) {
        for (const Sample& sample : signal->samples) times.push_back(sample.time);
    }
    std::inplace_merge(times.begin(), times.begin() + source.samples.size(), times.end());
    const double margin = 2 * std::max(source.accuracy.noise, threshold.accuracy.noise);
    Signal result{{}, {}};
    Sample last{0, std::nan("")};
    double crossing = 0;
    for (const double time : times) {
        const double excess = source.at(time) - threshold.at(time) - offset;
        if (std::isnan(excess) || std::isnan(last.value)) {
            result.change_to({time, std::isnan(excess) ? excess : excess > 0 ? 1 : 0});
        } else {
            if ((excess > 0) != (last.value > 0)) {
                const double share = last.value / (last.value - excess);
                const bool between =
                    interpolate && source.probe.kind == ProbeKind::real && share > 0 && share < 1;
                crossing = between ? last.time + (time - last.time) * share : time;
            }
            if (excess > margin || excess <= -margin) {
                result.change_to({crossing, excess > 0 ? 1.0 : 0.0});
            }
        }
        last = {time, excess};
    }
    return result;
}

}  // namespace mitab
