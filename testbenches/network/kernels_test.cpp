// Each width of the inner loops that this processor can run, against plain complex arithmetic.

#include <complex>
#include <random>

#include "mitab/machine.hpp"
#include "models/machine/kernel.hpp"
#include "models/network/curve_fit.hpp"
#include "models/network/screen.hpp"
#include "models/network/track.hpp"
#include "testbenches/network/bench.hpp"

namespace mitab::network {
namespace {

/// Random modes, from a few rates so that some are equal, and some readings of them.
struct Sample {
    explicit Sample(unsigned seed) : dice(seed) {
        const auto speed = [&] { return std::pow(10.0, 1 + static_cast<double>(dice() % 13) / 4); };
        for (unsigned pairs = dice() % 6; pairs > 0; --pairs) {
            rates.insert(rates.end(), 2, -speed() / 10);
            omegas.insert(omegas.end(), 2, std::min(speed(), 2000.0));
        }
        const auto ringing = static_cast<std::ptrdiff_t>(rates.size());
        for (unsigned plain = 1 + dice() % 50; plain > 0; --plain) rates.push_back(-speed());
        std::sort(rates.begin() + ringing, rates.end());
        rates.resize(rates.size() + dice() % 3);
        size = rates.size();
        omegas.resize(size);
        spectrum = Spectrum(rates, omegas, false);
        modes.resize(Spectrum::room_for(size));
        std::generate_n(modes.begin(), size, [&] { return number(); });
        modes[size] = 1;
        readings = Table(1 + dice() % 70, size + 2);
        for (std::size_t row = 0; row < readings.rows; ++row) {
            std::generate_n(readings[row], size + 1, [&] { return number(); });
        }
        readings.cells.resize(readings.cells.size() + widest);
    }

    double number() { return static_cast<double>(dice() % 20001) / 10000 - 1; }

    double entry(std::size_t i, double age) const {
        if (omegas[i] == 0) return modes[i] * std::exp(rates[i] * age);
        const std::complex<double> z = std::complex(modes[i / 2 * 2], modes[i / 2 * 2 + 1]) *
                                       std::exp(std::complex(rates[i], omegas[i]) * age);
        return i % 2 == 0 ? z.real() : z.imag();
    }
    double reading(std::size_t row, double age) const {
        double sum = readings[row][size];
        for (std::size_t i = 0; i < size; ++i) sum += readings[row][i] * entry(i, age);
        return sum;
    }
    /// The least and the greatest of a reading at many ages, closer together at first.
    Band range(std::size_t row, double span, int count) const {
        Band seen{never, -never};
        for (int i = 0; i <= count; ++i) {
            const double value = reading(row, span * std::pow(1.0 * i / count, 2));
            seen = {std::min(seen.low, value), std::max(seen.high, value)};
        }
        return seen;
    }

    std::mt19937 dice;
    std::size_t size = 0;
    std::vector<double> rates, omegas, modes;
    Spectrum spectrum;
    Table readings;
};

class EachWidth : public testing::TestWithParam<const Kernels*> {
protected:
    EachWidth() { kernels = GetParam(); }
};

INSTANTIATE_TEST_SUITE_P(Kernels, EachWidth, testing::ValuesIn(usable_kernels()),
                         [](const auto& info) { return std::string(info.param->name); });

TEST_P(EachWidth, AdvancesModesAndMultiplies) {
    for (unsigned seed = 0; seed < 100; ++seed) {
        const Sample sample(seed);
        const double age = 1e-5 * (seed * seed + 1);
        Spectrum::Room later;
        Spectrum::Room product;
        sample.spectrum.advance(sample.modes.data(), age, later.data());
        for (std::size_t i = 0; i < sample.size; ++i) {
            ASSERT_NEAR(later[i], sample.entry(i, age), 2e-13) << seed;
        }
        Multiplier(sample.readings).apply(later.data(), product.data());
        for (std::size_t row = 0; row < sample.readings.rows; ++row) {
            ASSERT_NEAR(product[row], sample.reading(row, age), 1e-12) << seed;
        }
    }
}

TEST_P(EachWidth, ScreenClearsOnlyWhatStaysInItsBand) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        Sample sample(seed);
        const double span = 1e-6 * std::pow(1.3, seed);
        const Screen screen(sample.readings, sample.spectrum);
        std::vector<Limits> limits(screen.room, {Band{}, 0});
        std::vector<Index> leaving;
        for (Index row = 0; row < sample.readings.rows; ++row) {
            const Band seen = sample.range(row, span, 30);
            const unsigned kind = sample.dice() % 3;
            limits[row] = {{kind == 1 ? seen.low + 1e-6 : -200, kind == 2 ? seen.high - 1e-6 : 200},
                           0};
            if (kind != 0) leaving.push_back(row);
        }
        std::vector<Index> doubtful(screen.room);
        doubtful.resize(screen.doubt(sample.modes.data(), span, limits.data(), doubtful.data()));
        ASSERT_EQ(doubtful, leaving) << seed;
    }
}

TEST_P(EachWidth, FindsTheFirstCrossingEvenOfAPeakThatBarelyLeaves) {
    constexpr double tolerance = 1e-7;
    for (unsigned seed = 0; seed < 60; ++seed) {
        const Sample sample(seed);
        const Band seen = sample.range(0, 0.1, 600);
        const double inside = seed % 3 == 0 ? 0.3 * (seen.high - seen.low) : 4 * tolerance;
        const Band band =
            seed % 2 == 0 ? Band{-never, seen.high - inside} : Band{seen.low + inside, never};
        Track track;
        track.aim(sample.spectrum, sample.readings[0], sample.modes.data(), tolerance);
        int steps = 10000;
        const Exit exit = track.follow(band, 0, 0.1, steps);
        ASSERT_EQ(exit.side, seed % 2 == 0 ? Side::above : Side::below) << seed;
        if (exit.age == 0) continue;
        const double edge =
            seed % 2 == 0 ? band.high + 1.5 * tolerance : band.low - 1.5 * tolerance;
        EXPECT_NEAR(sample.reading(0, exit.age), edge, tolerance) << seed;
        const Band before = sample.range(0, exit.age, 600);
        EXPECT_LE(before.high, band.high + 2.5 * tolerance) << seed;
        EXPECT_GE(before.low, band.low - 2.5 * tolerance) << seed;
    }
}

TEST_P(EachWidth, HeatFromTheMeanIsWithinItsToleranceOrRefused) {
    constexpr double tolerance = 1e-3;
    int given = 0;
    for (unsigned seed = 0; seed < 60; ++seed) {
        const Sample sample(seed);
        const double span = 1e-7 * std::pow(1.2, seed);
        Heaters heaters{{2}, {tolerance}, {}};
        heaters.forms.assign(sample.readings[0], sample.readings[0] + sample.size + 1);
        heaters.forms.resize(Heaters::most * sample.modes.size());
        Spectrum::Room later;
        sample.spectrum.advance(sample.modes.data(), span, later.data());
        Warming warming{};
        sample.spectrum.warm(heaters, sample.modes.data(), later.data(), span, warming);
        ASSERT_NEAR(warming.kept[0], std::exp(-2 * span), 1e-13);
        if (warming.gained[0] == never) continue;
        ++given;
        double square = 0;
        for (int i = 0; i < 200; ++i)
            square += std::pow(sample.reading(0, span * (i + 0.5) / 200), 2) / 200;
        EXPECT_NEAR(warming.gained[0] / (1 - warming.kept[0]), square, tolerance) << seed;
    }
    EXPECT_THAT(given, testing::AllOf(testing::Gt(10), testing::Lt(55)));
}

TEST_P(EachWidth, CurvesKeepWithinTheirPromise) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        const Sample sample(seed);
        CurveFitter fitter;
        Curve curve;
        Fit fit{};
        double age = 0;
        while ((age += fit.span) < 0.05) {
            Spectrum::Room later;
            sample.spectrum.advance(sample.modes.data(), age, later.data());
            fitter.wave.clear();
            fitter.wave.add(sample.spectrum, sample.readings[0], later.data(), 1);
            fitter.take_wave();
            fitter.fit({curve.start - age, curve.from, curve.to, curve.tau}, never, fit);
            if (!fit.kept) curve = {age, fit.from, fit.to, fit.tau};
            for (int i = 0; i < 11; ++i) {
                const double time = age + std::min(fit.span, 1.0) * i / 11;
                const double exact = sample.reading(0, time);
                ASSERT_NEAR(curve.at(time), exact,
                            0.002 * std::max(std::abs(exact), fitter.floor()))
                    << seed << " at " << time;
            }
        }
    }
}

TEST(Kernels, AllGiveASubtractionTheSameTimes) {
    struct Times final : ProbeListener {
        std::vector<Time> heard;
        void on_value(ProbeId /*probe*/, Time time, int /*value*/) override {
            heard.push_back(time);
        }
        void on_curve(ProbeId /*probe*/, Time time, const Curve& /*curve*/) override {
            heard.push_back(time);
        }
    };
    std::vector<std::vector<Time>> runs;
    for (const Kernels* each : usable_kernels()) {
        kernels = each;
        const Kernel kernel;
        Machine machine;
        Times times;
        for (const char* name : {"output", "ry45", "drum_1_20", "supply_48_a"}) {
            machine.watch(machine.find_probe(name), times);
        }
        machine.perform(Tap{Button::sub_row, 1});
        machine.perform(WaitReady{});
        runs.push_back(times.heard);
    }
    EXPECT_GT(runs.front().size(), 200);
    EXPECT_THAT(runs, testing::Each(runs.front()));
}

}  // namespace
}  // namespace mitab::network
