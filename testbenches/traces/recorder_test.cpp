#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "mitab/errors.hpp"
#include "traces/recording/waveform_recorder.hpp"
#include "traces/vcd/reader.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

const std::vector<Probe> some_probes{{"relay", "left", ProbeKind::bit, "", "", true},
                                     {"grid_v", "right", ProbeKind::real, "V", "", true},
                                     {"drum", "left", ProbeKind::integer, "", "", true},
                                     {"coil_a", "right", ProbeKind::real, "A", "", false}};

TEST(ChooseProbes, TakesGlobsScopesListsAndTheStandardSet) {
    EXPECT_THAT(choose_probes(some_probes, {}), ElementsAre(0, 1, 2));
    EXPECT_THAT(choose_probes(some_probes, {"COIL_*", "standard"}), ElementsAre(3, 0, 1, 2));
    EXPECT_THAT(choose_probes(some_probes, {"right.*, relay", "grid_v"}), ElementsAre(1, 3, 0));
    EXPECT_THAT([] { choose_probes(some_probes, {"realy"}); },
                ThrowsMessage<InputError>(HasSubstr("did you mean 'relay'")));
}

TEST(VcdWriter, WritesTheLastReportOfEachInstant) {
    std::string text;
    VcdWriter writer(some_probes, {0, 1, 2}, [&](std::string_view block) { text += block; });
    writer.on_value(0, Time(0), 0);
    writer.on_curve(1, Time(0), {0, -1.05, -1.05, 1});
    writer.on_value(2, Time(0), 10);
    writer.on_value(0, Time(5), 1);
    writer.on_value(0, Time(5), 0);
    writer.on_value(0, Time(7), 1);
    writer.finish(Time(9));
    EXPECT_EQ(text,
              "$version mitab $end\n$timescale 1 us $end\n$scope module mitab $end\n"
              "$scope module left $end\n$var wire 1 a relay $end\n$var integer 32 d drum $end\n"
              "$upscope $end\n$scope module right $end\n$var real 64 c grid_v $end\n$upscope $end\n"
              "$upscope $end\n$enddefinitions $end\n"
              "#0\n$dumpvars\n0a\nr-1.050 c\nb1010 d\n$end\n#7\n1a\n#9\n");
}

TEST(VcdWriter, KeepsAFailedWriteOutOfTheSimulation) {
    int writes = 0;
    VcdWriter writer(some_probes, {0}, [&](std::string_view /*block*/) {
        if (++writes > 1) throw InputError("disk full");
    });
    for (int i = 0; i < 20000; ++i) writer.on_value(0, Time(i), i % 2);
    EXPECT_THROW(writer.throw_if_failed(), InputError);
    EXPECT_THROW(writer.finish(Time(20000)), InputError);
}

TEST(Recorder, FollowsRandomCurvesWithinItsTolerance) {
    std::string text;
    VcdWriter writer(some_probes, {1, 3}, [&](std::string_view block) { text += block; });
    std::mt19937 random(1958);
    std::uniform_real_distribution<double> share(0, 1);
    std::vector<std::pair<ProbeId, Curve>> curves;
    Time now{0};
    for (int i = 0; i < 600; ++i) {
        const ProbeId probe = i % 2 == 0 ? 1 : 3;
        const double size = probe == 1 ? 48 : 0.24;
        const bool jumps = i < 2 || share(random) < 0.3;
        const Curve curve{seconds(now),
                          jumps ? size * share(random) : curves[i - 2].second.at(seconds(now)),
                          size * share(random), std::pow(10, -4 + 3 * share(random))};
        curves.emplace_back(probe, curve);
        writer.on_curve(probe, now, curve);
        if (i > 0) now += Time(10 + std::llround(std::pow(10, 5.5 * share(random))));
    }
    writer.finish(now);

    // The reader would refuse samples that were out of order.
    const Waveform waveform = parse_vcd(text, "curves");
    for (std::size_t i = 0; i + 2 < curves.size(); ++i) {
        const auto& [probe, curve] = curves[i];
        const double length = curves[i + 2].second.start - curve.start - 1e-6;
        for (int n = 0; n < 30; ++n) {
            const double part = (std::pow(1.2, n) - 1) / 200;
            const double time = curve.start + part * length;
            ASSERT_NEAR(waveform[some_probes[probe].name].at(time), curve.at(time),
                        sampling_tolerance * (probe == 1 ? 48 : 0.24))
                << "curve " << i << " at " << time;
        }
    }
}

TEST(Recorder, StopsSamplingACurveThatHasSettled) {
    WaveformRecorder recorder(some_probes, {1});
    recorder.on_curve(1, Time(0), {0, 0, 48, 0.1});
    const std::vector<Sample> samples = recorder.finish(std::chrono::hours(100)).signals[0].samples;
    EXPECT_GT(samples.size(), 30U);
    EXPECT_LT(samples.back().time, 1.5);
    EXPECT_EQ(samples.back().value, 48);
}

TEST(WaveformRecorder, KeepsOnlyItsWindowAndThinsALongRun) {
    WaveformRecorder window(some_probes, {0}, {1, 2});
    WaveformRecorder thin(some_probes, {2}, {}, 1000);
    for (int ms = 0; ms < 100'000; ++ms) {
        window.on_value(0, std::chrono::milliseconds(ms), ms % 2);
        thin.on_value(2, std::chrono::milliseconds(ms), ms == 777 ? 99 : ms % 2);
    }
    const Waveform part = window.finish(std::chrono::seconds(100));
    EXPECT_EQ(part.span.from, 1);
    EXPECT_EQ(part.span.to, 2);
    EXPECT_EQ(part.signals[0].samples.size(), 1001U);
    const Signal all = thin.finish(std::chrono::seconds(100)).signals[0];
    EXPECT_LE(all.samples.size(), 1000U);
    EXPECT_EQ(all.at(0.777), 99);
}

TEST(Pulses, CloseGapsAndDropSpikes) {
    const Signal line{{}, {{0, 0}, {10, 1}, {11, 0}, {12, 1}, {20, 0}, {30, 1}, {31, 0}, {40, 1}}};
    const std::vector<Pulse> found = pulses(line, 2);
    ASSERT_EQ(found.size(), 2U);
    EXPECT_EQ(found[0].rise, 10);
    EXPECT_EQ(found[0].fall, 20);
    EXPECT_TRUE(std::isinf(found[1].fall));
    EXPECT_EQ(pulses(line).size(), 4U);
}

}  // namespace
}  // namespace mitab
