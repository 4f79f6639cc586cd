#pragma once

#include <gmock/gmock.h>

#include <cmath>
#include <memory>
#include <string>
#include <systemc>

#include "mitab/circuit.hpp"
#include "mitab/errors.hpp"
#include "mitab/wiring.hpp"

namespace mitab::bench {

inline constexpr double pi = 3.141592653589793;

/// Within 0.1%, or a millionth near zero.
inline testing::Matcher<double> Exactly(double value) {
    return testing::DoubleNear(value, 1e-3 * std::abs(value) + 1e-6);
}

/// A circuit with exactly its written values, and a button `s`.
class Solved : public testing::Test {
protected:
    void wire(const std::string& lines) {
        Parameters parameters;
        parameters.set("spread", 0);
        parameters.set("contact.rebounds", 0);
        circuit = std::make_unique<Circuit>(
            "circuit", Wiring::parse("button s\n" + lines, "test").netlist(parameters));
    }
    void press(const char* button = "s") {
        circuit->throw_switch(circuit->netlist().find_part(button), 1);
    }
    void release(const char* button = "s") {
        circuit->throw_switch(circuit->netlist().find_part(button), 0);
    }
    static void wait(double span) { sc_core::sc_start(span, sc_core::SC_SEC); }
    static double now() { return sc_core::sc_time_stamp().to_seconds(); }
    double read(const std::string& probe) { return circuit->read(circuit->find_probe(probe)); }

    /// Checks a probe against a function of the time from now.
    template <class Form>
    void follows(const std::string& probe, double span, const Form& form) {
        const double start = now();
        for (int i = 0; i < 7; ++i) {
            wait(span / 7);
            EXPECT_THAT(read(probe), Exactly(form(now() - start)))
                << probe << " at " << now() - start;
        }
    }

    /// How long until a bit or an integer next changes; infinite if it does not.
    double time_to_change(const std::string& probe, double limit) {
        struct Stopwatch final : ProbeListener {
            int reports = 0;
            double time = INFINITY;
            void on_value(ProbeId /*probe*/, Time when, int /*value*/) override {
                if (++reports == 2) time = seconds(when);
            }
            void on_curve(ProbeId /*probe*/, Time /*time*/, const Curve& /*curve*/) override {}
        } stopwatch;
        const double start = now();
        circuit->watch(circuit->find_probe(probe), stopwatch);
        wait(limit);
        circuit->unwatch(stopwatch);
        return stopwatch.time - start;
    }

    std::unique_ptr<Circuit> circuit;
};

}  // namespace mitab::bench
