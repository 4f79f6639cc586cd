// What a comparison lets pass, on made-up runs.

#include "study/spice/comparison.hpp"

#include <gtest/gtest.h>

namespace mitab::bench {
namespace {

/// The names of the quantities that disagree.
std::string failures(ProbeKind kind, const std::vector<Sample>& model,
                     const std::vector<Sample>& ngspice, const Tolerance& tolerance = {}) {
    const Probe probe{"x", "", kind, kind == ProbeKind::real ? "V" : "", "", false};
    std::string names;
    for (const Quantity& q :
         compare({{{{probe, model}}, {0, 2}}, {{{probe, ngspice}}, {0, 2}}}, tolerance)) {
        if (!q.passed()) names += q.name + ";";
    }
    return names;
}

TEST(SpiceComparison, FailsOnACountAWidthOrAnEdge) {
    const auto against = [](const std::vector<Sample>& ngspice) {
        return failures(ProbeKind::bit, {{0, 0}, {0.01, 1}, {0.04, 0}}, ngspice);
    };
    EXPECT_EQ(against({{0, 0}, {0.01, 1}, {0.0402, 0}}), "");
    EXPECT_EQ(against({{0, 0}}), "pulse count;edge;");
    EXPECT_EQ(against({{0, 0}, {0.01, 1}, {0.0403, 0}}), "width 1;edge;");
    EXPECT_EQ(against({{0, 0}, {0.011, 1}, {0.041, 0}}), "edge;");
    EXPECT_EQ(against({{0, 0}, {0.01, 1}, {0.011, 0}, {0.0111, 1}, {0.04, 0}}), "edge;");
}

TEST(SpiceComparison, TimesMayDriftOnlySinceTheLastHand) {
    const std::vector<Sample> model{{0, 0}, {1, 1}};
    const std::vector<Sample> late{{0, 0}, {1.002, 1}};
    Tolerance tolerance;
    EXPECT_EQ(failures(ProbeKind::integer, model, late, tolerance), "");
    tolerance.hands = {0, 0.9};
    EXPECT_EQ(failures(ProbeKind::integer, model, late, tolerance), "edge;");
    EXPECT_EQ(failures(ProbeKind::integer, model, {{0, 0}, {1, 2}}), "final position;edge;");
}

TEST(SpiceComparison, FailsOnAPeakOrOnACurveBetweenEqualPeaks) {
    const auto against = [](double halfway, double peak) {
        return failures(ProbeKind::real, {{0, 0}, {0.01, 10}, {0.1, 20}, {2, 20}},
                        {{0, 0}, {0.01, halfway}, {0.1, peak}, {2, peak}});
    };
    EXPECT_EQ(against(10.05, 20.09), "");
    EXPECT_EQ(against(10, 20.11), "peak;curve;");
    EXPECT_EQ(against(10.5, 20), "curve;");
}

TEST(SpiceComparison, PassesOverAnImpulseButNotAKick) {
    const auto peak = [](double width) {
        const Signal spike{{"x", "", ProbeKind::real, "V", "", false},
                           {{0, 0}, {1, 0}, {1, -900}, {1 + width, -900}, {1 + width, 0}, {2, 0}}};
        return size_of(without_impulses(spike, 2));
    };
    EXPECT_EQ(peak(1e-6), 0);
    EXPECT_EQ(peak(2e-5), 900);
}

}  // namespace
}  // namespace mitab::bench
