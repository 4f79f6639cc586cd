// The machine in a host that keeps SystemC's default resolution.

#include <gmock/gmock.h>

#include <systemc>

#include "mitab/errors.hpp"
#include "mitab/machine.hpp"

namespace mitab {
namespace {

TEST(HostResolution, AWaitPastWhatItCanHoldIsBadInput) {
    // Each test has a process of its own, so the kernel that was set to 1 us can be left behind.
    sc_core::sc_default_global_context = sc_core::sc_curr_simcontext = new sc_core::sc_simcontext;
    ASSERT_EQ(sc_core::sc_get_time_resolution(), sc_core::sc_time(1, sc_core::SC_PS));
    Machine machine;
    const auto waiting = [&machine](int hours) {
        return [&machine, hours] { machine.perform(Wait{std::chrono::hours(hours)}); };
    };
    const auto refused = testing::ThrowsMessage<InputError>(testing::HasSubstr("limit of 5124 h"));
    EXPECT_THAT(waiting(6000), refused);
    waiting(5123)();
    EXPECT_THAT(waiting(2), refused);
    machine.perform(Tap{Button::add_row, 1});
    machine.perform(WaitReady{});
    EXPECT_EQ(machine.face().drum(1, 1), 1);
}

}  // namespace
}  // namespace mitab
