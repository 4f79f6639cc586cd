#pragma once

#include <optional>
#include <string>
#include <vector>

#include "traces/rules/curve_fit.hpp"
#include "traces/rules/evidence.hpp"
#include "traces/rules/verdict.hpp"

namespace mitab {

/// Makes checks in windows of one trace, and adds what it measures to a list.
class Examiner {
public:
    Examiner(Evidence& evidence, std::vector<Measurement>& measurements)
        : evidence_(evidence), measurements_(measurements) {}

    /// Nothing if the check holds. An edge or a pulse that it needs and cannot find is a breach.
    std::optional<Breach> examine(const Check& check, Interval window);

private:
    void test(const OrderCheck& check);
    void test(const CountCheck& check);
    void test(const DelayCheck& check);
    void test(const HoldsCheck& check);
    void test(const EqualCheck& check);
    void test(const WiderCheck& check);
    void test(const ExponentialCheck& check);
    void test_level(const HoldsCheck& check, Interval stretch);

    void require_levelling(const std::string& signal) const;

    /// Edges can be counted only where the signal is known.
    void require_known(const std::string& signal, Interval stretch);
    std::size_t place_among(const std::vector<double>& edges, const Moment& moment);
    std::vector<Interval> windows_of(const EdgeRun& run, Interval window);
    double time_of(const Moment& moment);
    Interval interval_of(const Stretch& stretch, const std::string& signal);
    std::vector<Pulse> pulses_of(const PulseChoice& choice);
    void measure_noise(const Signal& signal);
    void measure(const std::string& what, const std::string& unit, double value);

    Evidence& evidence_;
    std::vector<Measurement>& measurements_;
    Interval window_;
    std::vector<CurveFit> fits_;  // made by the check in hand
};

/// A moment as a rule file writes it.
std::string moment_text(const Moment& moment);

}  // namespace mitab
