#pragma once

// The whole circuit's equations. Between two switchings they are linear, and are solved in closed
// form. It knows no part and no simulator: it is told the time and what has switched, and it tells
// each element's observer when a reading leaves its band.

#include <deque>
#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "models/network/key_table.hpp"
#include "models/network/survey.hpp"

namespace mitab::network {

class Network {
public:
    /// Net 0 is ground. It looks no further ahead than the next of the `motions` outside it.
    Network(std::size_t net_count, const Agenda<Appointment>& motions);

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
    void set_band(Element& element, Band band) {
        element.unit.band = band;
        element.unit.limits = {band, element.tolerance};
        band_changed(element);
    }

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
    /// The element's own, or its bundle's. Its piece is null for an anchor.
    const Unit& unit_of(const Element& element) const {
        const Unit& unit =
            element.unit.bundle != nullptr ? element.unit.bundle->unit : element.unit;
        if (unclaimed_ != nullptr && (unit.piece == nullptr || !unit.piece->live())) claim_units();
        return unit;
    }
    Piece* piece_of(const Element& element) const { return unit_of(element).piece; }
    /// As it goes on from now.
    void add_to(Wave& wave, const Element& element, Quantity quantity = {},
                double factor = 1) const;
    /// Adds the sizes of its terms to `swing`.
    double value(const Element& element, Quantity quantity, double& swing) const;
    double reading(const Element& element) const;
    double heat(const Element& element) const;
    [[noreturn, gnu::noinline]] void fail(const std::string& cause) const;

private:
    /// Of `count` pieces in `turnover_`, those that end and then those that begin.
    struct Transition {
        Index first;
        Index ending;
        Index count : 31;
        bool regroups : 1;   // a bundle is formed or dissolved
        const Carry* carry;  // from the first that ends to the first that begins, or null
    };

    // `resolve` and `drain` are flattened, for speed. What they seldom call is kept out of them.
    void claim_units() const;
    const double* modes_now(const Piece& piece) const;
    double departure(const Element& element, Quantity quantity) const;
    void touch(Element& element);
    void forget_transitions();
    [[gnu::noinline]] void start_afresh();
    [[noreturn, gnu::noinline]] void fail_on(const Link& short_circuit) const;
    [[gnu::noinline]] void resolve();
    [[gnu::noinline]] const Transition* find_transition();
    bool check(const Piece& piece);
    const Carry* find_carry(std::size_t first, std::size_t ending);
    void begin(Piece& piece, bool regroups, const Carry* carry = nullptr);
    void end(Piece& piece, const Carry* carry = nullptr);
    void serve(Piece& piece);
    [[gnu::noinline]] void deliver_waiting(Piece& piece, double age);
    void deliver_first(Piece& piece);
    void band_changed(const Element& element);
    void enqueue(Piece& piece);
    double horizon(const Piece& piece, double age) const;
    void schedule(Piece& piece, Piece::Prospect prospect);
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
    std::unordered_map<Key, Carry> carries_;
    std::size_t carry_bytes_ = 0;
    std::vector<Index> sources_;
    Aligned<Piece::States> carried_{1};
    /// The z that was last asked for, since several probes usually read one piece.
    mutable struct {
        std::uint64_t serial = 0;
        double age = 0;
        Aligned<Piece::States> room{1};
    } last_read_;

    const Agenda<Appointment>& motions_;
    Agenda<Piece> agenda_;
    std::vector<Piece*> queue_;
    /// A large piece claims its units only when one is asked for. Most end before that.
    mutable Piece* unclaimed_ = nullptr;
    Tracks tracks_;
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
