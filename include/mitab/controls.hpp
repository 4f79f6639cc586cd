#pragma once

#include <cstdint>

#include "mitab/action.hpp"

namespace mitab {

/// The pilot lights of the control panel (2.1).
enum class Pilot {
    assignment,
    transportation,
    operate,
    clear,
    setup_dial,
    add_dial,
    sub_in_progress,
    reset,
    ac12,
    dc24,
    dc48,
};

/// What a person standing at the machine can see. Looking takes no time.
class Face {
public:
    virtual ~Face() = default;

    virtual Time now() const = 0;
    virtual int drum(int row, int column) const = 0;
    virtual std::int64_t erasers(int row, int column) const = 0;
    virtual CellMode cell_switch(int row, int column) const = 0;
    /// Where the handle points. The lamp may still be dark: see `lamp`.
    virtual Light light_switch(int row, int column) const = 0;
    /// Which of the cell's lamps glows, if either.
    virtual Light lamp(int row, int column) const = 0;
    virtual Bar bar(Line line, int number) const = 0;
    virtual bool thrown(PanelSwitch which) const = 0;
    virtual bool pressed(Button button, int number) const = 0;
    virtual bool lit(Pilot pilot) const = 0;
    virtual bool blown(Fuse fuse) const = 0;
};

/// Hands and eyes: the only way that scripts, the solver and the panel reach the machine.
class Controls {
public:
    virtual ~Controls() = default;

    /// Does the action and lets its time pass. WaitReady throws Malfunction after ready_timeout.
    virtual void perform(const Action& action) = 0;
    /// Starts the action and returns at once, leaving the hands free. Not for a tap or a wait.
    virtual void begin(const Action& action) = 0;
    virtual const Face& face() const = 0;
};

}  // namespace mitab
