#pragma once

// What all the parts are plugged into: the network, run in SystemC's time. A wire has many drivers
// and no direction, so it cannot be a signal.

#include <deque>
#include <map>
#include <optional>
#include <systemc>
#include <vector>

#include "mitab/errors.hpp"
#include "mitab/netlist.hpp"
#include "models/network/network.hpp"
#include "models/parts/clock.hpp"
#include "models/parts/feeds.hpp"
#include "models/parts/reporter.hpp"

namespace mitab::parts {

struct Contact {
    enum class Defect { none, welded, open };

    network::Link* link;
    network::Element* fuse = nullptr;  // which carries the current in the link's place
    bool touching = false;
    Defect defect = Defect::none;
    Level conducts = {};
};

/// Something with a state of its own to find before the run starts.
class Presettable {
public:
    /// Takes the state that the circuit, as it now stands, would leave it in.
    virtual void preset() = 0;

protected:
    /// An oscillator has no such state, and starts as it stands after this many tries.
    static constexpr int most_presets = 64;

    ~Presettable() = default;
};

class Harness final : public sc_core::sc_module {
public:
    SC_HAS_PROCESS(Harness);
    Harness(const sc_core::sc_module_name& name, const Netlist& netlist, std::size_t own_nets);

    /// Brings the circuit to where it would stand after a long time, and then starts the parts.
    void preset(const std::function<void()>& start_parts);
    void preset_later(std::string_view name, Presettable& part) { unset_[name] = &part; }

    /// A further net, inside a part.
    NetId own_net() { return next_own_net_++; }
    Contact& contact(std::size_t index) { return contacts_[index]; }
    void set_touching(Contact& contact, bool touching) {
        contact.touching = touching;
        refresh(contact);
    }
    void set_defect(Contact& contact, Contact::Defect defect);
    std::vector<double> contact_currents();
    void cut(NetId net);
    void short_to_ground(NetId net);

    /// For the process that a timer wakes: does the work if the timer has run out.
    template <class Work>
    void on(Timer& timer, const Work& work) {
        in_process([&] {
            if (take(timer)) work();
        });
    }
    /// The same for a part whose element has slack, and may have news that changes its plan.
    template <class Work>
    void on(Timer& timer, const network::Element& element, const Work& work) {
        in_process([&] {
            network.catch_up(element);
            if (take(timer)) work();
        });
    }
    /// Does something to the parts from outside, and lets them respond. Throws Malfunction if the
    /// circuit cannot be solved, now or earlier.
    template <class Work>
    void by_hand(const Work& work) {
        enter();
        work();
        stirred_ = clock.now();
        guard([&] { settle(); });
        throw_if_failed();
        reporter.after_call();
    }
    /// Brings the network to the present, to be read. Throws as `by_hand` does.
    void enter();
    /// The same from a process. False if more is to happen in this instant.
    bool enter_settled();

    bool at_rest() const;
    const sc_core::sc_event& rest_event() const { return rest_; }
    void announce_rest() { rest_.notify(sc_core::SC_ZERO_TIME); }

    Clock clock;
    network::Network network;
    Feeds feeds;
    Reporter reporter;

private:
    /// SystemC turns an exception in a process into a report, but lets one in an update through.
    struct Alarm final : sc_core::sc_prim_channel {
        Alarm() : sc_prim_channel("alarm") {}
        void raise() { request_update(); }
        void update() override { throw Malfunction(*failure); }
        std::optional<Malfunction> failure;
    };

    template <class Work>
    void guard(const Work& work) {
        try {
            if (!alarm_.failure) work();
        } catch (const Malfunction& error) {
            alarm_.failure = error;
        }
    }
    template <class Work>
    void in_process(const Work& work) {
        guard([&] {
            advance();
            work();
            // Parts that move in one instant are solved together.
            if (clock.motions.next() <= clock.now()) return plan_wake(clock.now());
            settle();
            reporter.after_process();
        });
        if (alarm_.failure) alarm_.raise();
    }
    bool take(Timer& timer) {
        if (!timer.take()) return false;
        network.backdate(timer.early());
        return true;
    }
    void advance() { network.advance(clock.now()); }
    void throw_if_failed() const;
    void refresh(Contact& contact);
    void settle();
    void plan_wake(Time time);
    void wake();

    const Netlist& netlist_;
    NetId next_own_net_;
    std::deque<Contact> contacts_;
    std::vector<char> cut_;
    std::map<std::string_view, Presettable*> unset_;
    Alarm alarm_;
    bool busy_ = false;
    Time stirred_{0};  // when anything last moved
    Time wake_time_ = no_time;
    sc_core::sc_event wake_;
    sc_core::sc_event rest_;
};

}  // namespace mitab::parts
