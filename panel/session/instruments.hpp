#pragma once

// The probes behind the sub-chassis view, the sounds and the oscilloscope.

#include <cstdint>
#include <deque>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "mitab/machine.hpp"
#include "panel/session/session.hpp"

namespace mitab::panel {

/// Nothing if the wiring has no such probe.
std::optional<ProbeId> probe_named(const Machine& machine, std::string_view name);

/// The latest items of a list that has no end.
template <class Item>
class Tail {
public:
    explicit Tail(std::size_t capacity) : capacity_(capacity) {}

    const std::deque<Item>& items() const { return items_; }
    std::size_t capacity() const { return capacity_; }
    void add(const Item& item) {
        items_.push_back(item);
        if (items_.size() > capacity_) items_.pop_front();
        fresh_ = std::min(fresh_ + 1, items_.size());
    }
    void replace_last(const Item& item) {
        items_.back() = item;
        fresh_ = std::max<std::size_t>(fresh_, 1);
    }
    /// Those that are new since the last call, or all.
    std::vector<Item> take(bool all) {
        const std::size_t count = all ? items_.size() : fresh_;
        fresh_ = 0;
        return {items_.end() - static_cast<std::ptrdiff_t>(count), items_.end()};
    }

private:
    std::size_t capacity_;
    std::deque<Item> items_;
    std::size_t fresh_ = 0;
};

/// Hears every relay, line and drum of the standard trace.
class Ear final : private ProbeListener {
public:
    struct Change {
        Time time;
        ProbeId probe;
        int value;
    };

    explicit Ear(Machine& machine);
    Ear(const Ear&) = delete;
    Ear& operator=(const Ear&) = delete;
    ~Ear() override { machine_.unwatch(*this); }

    /// How many changes there have been.
    std::uint64_t count() const { return count_; }
    /// The probes that the sub-chassis view draws.
    const std::vector<ProbeId>& chassis_probes() const { return chassis_; }
    Tail<Change>& changes() { return changes_; }

private:
    void on_value(ProbeId probe, Time time, int value) override;
    void on_curve(ProbeId /*probe*/, Time /*time*/, const Curve& /*curve*/) override {}

    Machine& machine_;
    std::vector<ProbeId> chassis_;
    std::vector<bool> is_drum_;
    Tail<Change> changes_;
    std::uint64_t count_ = 0;
};

class Oscilloscope {
public:
    class Channel final : public ProbeListener {
    public:
        Channel(Oscilloscope& scope, ProbeId probe);
        Channel(const Channel&) = delete;
        Channel& operator=(const Channel&) = delete;
        ~Channel() override { scope_.machine_.unwatch(*this); }

        const std::string& name() const { return scope_.machine_.probes()[probe_].name; }
        /// What the screen shows.
        Tail<Curve>& picture() { return held_ ? *held_ : live_; }

    private:
        friend Oscilloscope;

        void on_value(ProbeId probe, Time time, int value) override;
        void on_curve(ProbeId probe, Time time, const Curve& curve) override;

        Oscilloscope& scope_;
        ProbeId probe_;
        Tail<Curve> live_;
        std::optional<Tail<Curve>> held_;
    };

    /// Throws InputError for an unknown probe, or too many.
    Oscilloscope(Machine& machine, const ScopeSetting& setting);

    /// Keeps these channels, in this order. False, with nothing changed, if one is not there: a
    /// new channel needs a new run to find its past.
    bool keep(const std::vector<std::string>& names);
    /// Recording goes on behind a held picture.
    void hold(bool held);
    /// Takes over the picture that another run's oscilloscope holds.
    void inherit_picture(Oscilloscope& other);

    ScopeSetting setting() const;
    std::list<Channel>& channels() { return channels_; }

private:
    Machine& machine_;
    std::optional<Time> held_at_;
    std::list<Channel> channels_;
};

}  // namespace mitab::panel
