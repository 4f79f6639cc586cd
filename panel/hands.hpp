#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "mitab/machine.hpp"
#include "panel/journal.hpp"

namespace mitab::panel {

/// Everyone's hands on the machine: the simulated operator's, as Controls, and the visitors'.
/// Each action goes in the journal as `begin`, so the script is exact wherever it is cut short.
class Hands final : public Controls {
public:
    Hands(Machine& machine, Journal& journal) : machine_(machine), journal_(journal) {}

    void perform(const Action& action) override;
    void begin(const Action& action) override;
    const Face& face() const override { return machine_.face(); }
    /// Lets go of what the operator holds.
    void withdraw_operator();

    /// A visitor's action, from a browser tab or, with no name, from a program. However slowly
    /// time runs, a button stays down for `hand_time`, as it would under a finger.
    void touch(const Action& action, const std::string& tab);
    /// Releases the buttons whose time has come, and says when the next one's will.
    std::optional<Time> lift_fingers();
    /// Lets go for each tab that has been gone for longer than a reload takes.
    void forget_absent(const std::function<bool(const std::string& tab)>& present);

private:
    struct Finger {
        bool visitor = false;
        std::string tab;
        Time earliest_release{0};
        bool lifting = false;
        std::chrono::steady_clock::time_point tab_seen;
    };

    void note(const Action& action);

    Machine& machine_;
    Journal& journal_;
    std::map<std::pair<Button, int>, Finger> fingers_;
};

}  // namespace mitab::panel
