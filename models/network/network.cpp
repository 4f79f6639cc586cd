// What a switching does to the pieces. network_time.cpp takes them through time.

#include "models/network/network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "mitab/errors.hpp"

namespace mitab::network {
namespace {

constexpr std::size_t most_transitions = 8192;
constexpr std::size_t most_idle_pieces = 3000;

Key type_of(const Element& element) {
    Key key = element.observer != nullptr ? 1 : 0;
    for (const double value : {element.volts, element.omega, element.phase, element.store,
                               element.shunt_siemens, element.heat_tau, element.heat_tolerance}) {
        key = mix_real(key, value);
    }
    for (const Port& port : element.ports) key = mix_real(mix_real(key, port.ohms), port.weight);
    // The kind leads, since it sets the order of crossings that come at one instant.
    return key >> 4U | static_cast<Key>(element.kind) << 60U;
}

Key key_of(const Element& element) {
    Key key = mix(element.type + (element.conducts ? 1 : 0), element.id);
    for (const Port& port : element.ports) key = mix(key, port.open ? 1 : 0);
    return key;
}

std::string listed(const std::set<std::string>& names) {
    constexpr std::size_t most = 8;
    std::string text;
    std::size_t count = 0;
    for (const std::string& name : names) {
        if (count == most) return fmt::format("{} and {} more", text, names.size() - most);
        if (count++ > 0) text += count == names.size() ? " and " : ", ";
        text += name;
    }
    return text;
}

/// The batteries that hold two anchors apart.
void name_batteries(const Anchor* a, const Anchor* b, std::set<std::string>& names) {
    std::set<const Anchor*> path;
    for (const Anchor* anchor : {a, b}) {
        for (; anchor != nullptr; anchor = anchor->base) {
            if (path.erase(anchor) == 0) path.insert(anchor);
        }
    }
    for (const Anchor* anchor : path) {
        if (anchor->battery != nullptr) names.emplace(anchor->battery->name);
    }
}

}  // namespace

Network::Network(std::size_t net_count, const Agenda<Appointment>& motions)
    : nets_(net_count), survey_(nets_), motions_(motions) {
    if (kernels == nullptr) kernels = usable_kernels().back();
}

Element& Network::add(Element made) {
    const auto sound = [](double value) { return value >= 0 && value < never; };
    bool possible = sound(made.store) && sound(made.shunt_siemens) && sound(made.omega) &&
                    sound(made.heat_tau) && std::isfinite(made.volts + made.phase);
    for (const Port& port : made.ports) {
        possible = possible && sound(port.ohms) && std::isfinite(port.weight) &&
                   std::max(port.from, port.to) < nets_.all().size();
    }
    if (!possible)
        throw InputError(std::string(made.name) + " has a value or a net that no part can have");
    Element& element = elements_.emplace_back(std::move(made));
    element.id = static_cast<Index>(elements_.size() - 1);
    element.unit.element = &element;
    element.unit.limits = {element.unit.band, element.tolerance};
    element.type = type_of(element);
    element.key = key_of(element);
    for (Index i = 0; i < element.ports.size(); ++i) {
        const Key mark = mix(mix(3, element.id), i);
        element.ports[i].marks = {mark, mix(mark, 1)};
        Net& from = nets_[element.ports[i].from];
        Net& to = nets_[element.ports[i].to];
        from.taps.push_back({&element, &to, i, false});
        to.taps.push_back({&element, &from, i, false});
    }
    has_alternators_ = has_alternators_ || element.omega != 0;
    afresh_ = true;
    ranked_ = false;
    return element;
}

void Network::touch(Element& element) {
    elements_key_ -= element.key;
    elements_key_ += element.key = key_of(element);
    changed_.push_back(&element);
    afresh_ = afresh_ || element.anchor;
}

void Network::set_open(Element& element, Index port, bool open) {
    if (element.ports[port].cut || element.ports[port].open == open) return;
    element.ports[port].open = open;
    touch(element);
}

void Network::set_conducts(Element& diode, bool conducts) {
    diode.conducts = conducts;
    touch(diode);
}

void Network::revalue(Element& element) {
    element.type = type_of(element);
    ranked_ = false;
    touch(element);
}

void Network::cut(Index net) {
    for (const auto& [element, other, port, may_hang] : nets_[net].taps) {
        if (other->id == net) continue;  // a slug needs no wire
        set_open(*element, port, true);
        element->ports[port].cut = true;
    }
}

void Network::fail(const std::string& cause) const {
    throw Malfunction(fmt::format("at {:.6f} s the circuit cannot be solved: {}",
                                  std::max(0.0, now_.since({})), cause));
}

void Network::forget_transitions() {
    transitions_.clear();
    turnover_.clear();
    carries_.clear();
    carry_bytes_ = 0;
}

void Network::start_afresh() {
    afresh_ = false;
    nets_.choose_anchors(elements_);
    forget_transitions();
    changed_.clear();
    for (Element& element : elements_) changed_.push_back(&element);
    idle_limit_ = most_idle_pieces + 2 * elements_.size();
    solved_key_ = mix(nets_.key() + elements_key_, 1);
}

/// False if a fuse has given way, so that there is a new circuit to solve.
bool Network::check(const Piece& piece) {
    const Shape& shape = piece.shape();
    if (shape.trouble == Shape::Trouble::none) return true;
    std::set<std::string> names;
    if (shape.trouble == Shape::Trouble::conflict) {
        std::vector<const Anchor*> anchors;
        for (const Index slot : shape.conflict) {
            Element& element = *piece.units()[slot]->element;
            if (element.observer != nullptr && element.observer->give_way(element)) return false;
            names.emplace(element.name);
            for (const Index net : {element.ports[0].from, element.ports[0].to}) {
                if (nets_[net].anchor != nullptr) anchors.push_back(nets_[net].anchor);
            }
        }
        for (const Anchor* anchor : anchors) name_batteries(anchors.front(), anchor, names);
        fail(fmt::format("a source is shorted, with no resistance in the loop of {}",
                         listed(names)));
    }
    for (const Unit* unit : piece.units()) {
        if (unit->element->has_state()) names.emplace(unit->element->name);
    }
    if (names.empty()) names.emplace(piece.units().front()->element->name);
    if (shape.trouble == Shape::Trouble::too_large) {
        fail(fmt::format("over {} unlike coils and capacitors, or {} nodes, act on each other: {}",
                         Shape::most_states, Shape::most_nodes, listed(names)));
    }
    fail(fmt::format("the time constants of {} are too far apart for double precision",
                     listed(names)));
}

void Network::claim_units() const {
    if (unclaimed_ != nullptr) std::exchange(unclaimed_, nullptr)->claim_units();
}

/// Moves the largest piece that ends, and the largest that begins, to the front of their lists.
const Carry* Network::find_carry(std::size_t first, std::size_t ending) {
    const auto largest_first = [](auto from, auto to) -> const Piece* {
        if (from == to) return nullptr;
        std::iter_swap(from, std::max_element(from, to, [](const Piece* a, const Piece* b) {
                           return a->stores().size() < b->stores().size();
                       }));
        return *from;
    };
    const auto middle = turnover_.begin() + first + ending;
    const Piece* old = largest_first(turnover_.begin() + first, middle);
    const Piece* next = largest_first(middle, turnover_.end());
    if (old == nullptr || next == nullptr || !Carry::suits(old->shape(), next->shape()))
        return nullptr;

    Key key = mix(reinterpret_cast<std::uintptr_t>(&old->shape()),
                  reinterpret_cast<std::uintptr_t>(&next->shape()));
    sources_.clear();
    for (const Unit* unit : next->stores()) {
        sources_.push_back(unit->piece != old ? Carry::none : old->shape().state_of[unit->slot]);
        key = key * 0x100000001b3U + sources_.back();
    }
    const auto [found, made] = carries_.try_emplace(key, old->shape(), next->shape(), sources_);
    if (made) carry_bytes_ += found->second.bytes();
    return &found->second;
}

const Network::Transition* Network::find_transition() {
    claim_units();
    if (transitions_.size() >= most_transitions || turnover_.size() >= 64 * idle_limit_ ||
        survey_.kept() >= idle_limit_ ||
        survey_.held_bytes() + carry_bytes_ / 2 >= Shape::most_kept_bytes) {
        forget_transitions();
        survey_.forget_idle();
    }
    if (!std::exchange(ranked_, true)) survey_.rank(elements_);
    const std::size_t first = turnover_.size();
    const auto note_ending = [&](const Element& element) {
        Piece* old = piece_of(element);
        if (old != nullptr && (turnover_.size() == first || turnover_.back() != old)) {
            turnover_.push_back(old);
        }
    };
    beginning_.clear();
    bool regroups = false;
    for (Piece* piece : survey_.pieces_around(changed_)) {
        if (piece->live()) continue;
        if (!check(*piece)) return nullptr;
        beginning_.push_back(piece);
        for (const Unit* unit : piece->units()) {
            const bool alone = unit == &unit->element->unit;
            if (alone || unit->bundle->formed) {
                regroups = regroups || (alone && unit->bundle != nullptr);
                note_ending(*unit->element);
            } else {
                regroups = true;
                for (const Element* member : unit->bundle->members) note_ending(*member);
            }
        }
    }
    for (const Element* element : changed_) {
        if (element->anchor) note_ending(*element);
    }
    const Key key = mix(solved_key_, nets_.key() + elements_key_);
    const std::size_t ending = turnover_.size() - first;
    turnover_.insert(turnover_.end(), beginning_.begin(), beginning_.end());
    return &transitions_.add(key, {static_cast<Index>(first), static_cast<Index>(ending),
                                   static_cast<Index>(turnover_.size() - first), regroups,
                                   regroups ? nullptr : find_carry(first, ending)});
}

void Network::fail_on(const Link& short_circuit) const {
    std::set<std::string> names;
    name_batteries(short_circuit.nets[0]->anchor, short_circuit.nets[1]->anchor, names);
    fail(fmt::format("{} shorts {}, with no resistance in the loop", link_name(short_circuit),
                     listed(names)));
}

[[gnu::flatten]] void Network::resolve() {
    if (afresh_) start_afresh();
    if (const Link* link = nets_.short_circuit()) fail_on(*link);
    const Key key = nets_.key() + elements_key_;
    if (key != solved_key_) {
        const Transition* transition = transitions_.find(mix(solved_key_, key));
        if (transition == nullptr) transition = find_transition();
        if (transition == nullptr) return resolve();
        const auto [first, ending, count, regroups, usual] = *transition;
        Piece* const* const pieces = turnover_.data() + first;
        const Carry* const carry =
            usual == nullptr || presetting_ || pieces[0]->tentative() ? nullptr : usual;
        for (Index i = 0; i < ending; ++i) {
            if (pieces[i]->live()) end(*pieces[i], i == 0 ? carry : nullptr);
        }
        for (Index i = ending; i < count; ++i) {
            begin(*pieces[i], regroups, i == ending ? carry : nullptr);
        }
        solved_key_ = key;
        for (Element* element : changed_) {
            if (element->anchor) element->unit.piece = nullptr;
        }
    }
    nets_.forget_changes();
    changed_.clear();
}

}  // namespace mitab::network
