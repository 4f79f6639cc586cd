// Seeded random networks against ngspice. MITAB_NETWORKS=N tries the first N.

#include <cstdlib>

#include "testbenches/spice/random_network.hpp"
#include "testbenches/spice/spice_bench.hpp"

namespace mitab::bench {
namespace {

// Between them these have every group of parts, and two run on a.c.
constexpr int usual_networks = 9;

int network_count() {
    const char* asked = std::getenv("MITAB_NETWORKS");
    return asked != nullptr ? std::max(1, std::atoi(asked)) : usual_networks;
}

class RandomNetwork : public Spice, public testing::WithParamInterface<int> {};

TEST_P(RandomNetwork, AgreesToHalfAPerCentAndATenthOfAMillisecond) {
    const std::string script = random_network(GetParam());
    const Outcome outcome = run("mitab spice - --compare --within 0.1ms", script);
    EXPECT_EQ(outcome.status, 0) << script << outcome.out << outcome.err;
}

INSTANTIATE_TEST_SUITE_P(Seed, RandomNetwork, testing::Range(1, network_count() + 1),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace mitab::bench
