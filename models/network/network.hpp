#pragma once

// The whole circuit's equations. Between two switchings they are linear, and are solved in closed
// form. It knows no part and no simulator: it is told the time and what has switched, and it tells
// each element's observer when a reading leaves its band.

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "models/network/key_table.hpp"
#include "models/network/survey.hpp"

namespace mitab::network {

class Network {
public:
    /// Net 0 is ground.
    explicit Network(std::size_t net_count) : nets_(net_count), survey_(nets_) {}

    Nets& nets() { return nets_; }
    std::deque<Element>& elements() { return elements_; }
    Element& add(Element element);
    /// For messages.
    std::function<std::string(const Link&)> link_name;

    // Changes take effect at the next `settle`, or as an observer returns.
    void set_open(Element& element, Index port, bool open);
    void set_conducts(Element& diode, bool conducts);
    /// Call it after changing an element's values.
    void revalue(Element& element);
    /// Opens every port on the net for good.
    void cut(Index net);
    void set_band(Element& element, Band band);

    /// Until `end_preset`, each settling gives the state after a long time.
    bool presetting() const { return presetting_; }
    void end_preset() { presetting_ = false; }
    /// Tells the observers what has happened since. Call it before anything else at a new time.
    void advance(Time now);
    /// Tells an element's observer now what its slack would let wait.
    void catch_up(const Element& element);
    /// The changes that the next `settle` finds were made this many seconds before the tick.
    void backdate(double early) { backdated_ = early; }
    Moment time_of_changes() const { return {now_.tick, backdated_}; }
    /// Solves the circuit as it now is. Throws Malfunction if it has no solution.
    void settle();
    /// When it must next be advanced.
    Time due() const { return agenda_.next(); }
    /// When something outside will next happen. It looks no further ahead than it must.
    Time horizon = no_time;
    /// A crossing with `motion` is to come.
    bool moving() const { return moving_ > 0; }
    /// Nothing will ever cross again.
    bool finished() const { return agenda_.empty(); }

    /// For an observer, the time of its crossing.
    const Moment& now() const { return now_; }
    /// Equal whenever the settled circuit is joined alike.
    Key key() const { return solved_key_; }
    /// Stays the same for as long as every quantity is the same function of time.
    Key epoch() const { return solved_key_ + serial_; }
    /// Null for an anchor.
    static Piece* piece_of(const Element& element) { return unit_of(element).piece; }
    /// From now on, without the terms that are negligible.
    void wave(const Element& element, Quantity quantity, Wave& wave,
              double negligible = 1e-15) const;
    double reading(const Element& element) const;
    double heat(const Element& element) const;
    [[noreturn]] void fail(const std::string& cause) const;

private:
    /// Of `count` pieces in `turnover_`, those that end and then those that begin.
    struct Transition {
        Index first;
        Index ending;
        Index count;
    };

    static const Unit& unit_of(const Element& element) {
        return element.unit.bundle != nullptr ? element.unit.bundle->unit : element.unit;
    }
    void touch(Element& element, Key before);
    void forget_transitions();
    void start_afresh();
    void resolve();
    const Transition* find_transition();
    bool check(const Piece& piece);
    void begin(Piece& piece);
    void end(Piece& piece);
    void serve(Piece& piece);
    bool deliver_next(Piece& piece, double age);
    void look_ahead(Piece& piece, double age);
    void schedule(Piece& piece);
    void drain();
    void roll();

    Nets nets_;
    std::deque<Element> elements_;
    Survey survey_;
    std::vector<Element*> changed_;
    Key elements_key_ = 0;
    Key solved_key_ = 0;
    bool afresh_ = true;
    bool ranked_ = false;
    KeyTable<Transition> transitions_;
    std::vector<Piece*> turnover_;
    std::vector<Piece*> beginning_;

    Agenda<Piece> agenda_;
    Moment now_;
    double backdated_ = 0;
    std::uint64_t serial_ = 0;  // counts the solutions begun
    std::size_t moving_ = 0;
    std::size_t switchings_ = 0;  // with no time between them
    Moment last_switching_;
    bool presetting_ = true;
    bool has_alternators_ = false;
    std::size_t idle_limit_ = 0;
};

}  // namespace mitab::network
