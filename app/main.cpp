#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>

#include "app/commands.hpp"
#include "common/interrupt.hpp"
#include "mitab/errors.hpp"
#include "models/machine/kernel.hpp"

namespace mitab {
namespace {

Commands all_commands() {
    Commands commands;
    for (const auto make :
         {solve_command, run_command, verify_command, view_command, claims_command, sweep_command,
          spice_command, panel_command, examples_command, params_command, parts_command,
          probes_command, wirings_command}) {
        commands.push_back(make());
    }
    return commands;
}

int report(const std::exception& error, Exit status) {
    std::fprintf(stderr, "mitab: %s\n", error.what());
    return static_cast<int>(status);
}

}  // namespace
}  // namespace mitab

extern "C" int sc_main(int argc, char** argv) {
    using mitab::Exit;
    mitab::catch_interrupts();
    mitab::configure_kernel();
    try {
        return static_cast<int>(mitab::dispatch(mitab::all_commands(), argc, argv));
    } catch (const mitab::Interrupted& stop) {
        // Dying of the signal tells a calling shell to stop too.
        std::signal(stop.signal_number, SIG_DFL);
        std::raise(stop.signal_number);
        return 128 + stop.signal_number;
    } catch (const mitab::InputError& error) {
        return mitab::report(error, Exit::bad_input);
    } catch (const std::exception& error) {
        return mitab::report(error, Exit::malfunction);
    }
}

int main(int argc, char** argv) {
    return mitab::enter_kernel(argc, argv);
}
