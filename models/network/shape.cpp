#include "models/network/shape.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <numeric>
#include <set>
#include <unordered_map>

namespace mitab::network {
namespace {

/// Shared by every circuit of the process, the latest used first.
struct KeptShapes {
    using List = std::list<std::pair<Key, std::shared_ptr<const Shape>>>;
    List list;
    std::unordered_map<Key, List::iterator> places;
    std::size_t bytes = 0;
};

KeptShapes& kept_shapes() {
    static auto& kept = *new KeptShapes;
    return kept;
}

}  // namespace

std::shared_ptr<const Shape> Shape::recall(Key key) {
    auto& [list, places, bytes] = kept_shapes();
    const auto found = places.find(key);
    if (found == places.end()) return nullptr;
    list.splice(list.begin(), list, found->second);
    return list.front().second;
}

std::shared_ptr<const Shape> Shape::keep(Key key, const Blueprint& blueprint) {
    auto& [list, places, bytes] = kept_shapes();
    list.emplace_front(key, std::make_shared<const Shape>(blueprint));
    places[key] = list.begin();
    bytes += list.front().second->bytes();
    while (bytes > most_kept_bytes && list.size() > 16) {
        bytes -= list.back().second->bytes();
        places.erase(list.back().first);
        list.pop_back();
    }
    return list.front().second;
}

Shape::Shape(const Blueprint& blueprint) : ports_(blueprint.ports) {
    std::size_t stores = 0;
    std::set<double> frequencies;
    for (const Blueprint::Slot& slot : blueprint.slots) {
        first_ports_.push_back(slot.first_port);
        stores += slot.element->has_state() ? 1 : 0;
        if (slot.element->omega != 0) frequencies.insert(slot.element->omega);
    }
    if (stores + frequencies.size() * 2 > most_states || blueprint.nodes > most_nodes ||
        blueprint.ports.size() > 4 * std::size_t{most_nodes}) {
        trouble = Trouble::too_large;
        return;
    }
    equations_ = derive_equations(blueprint);
    conflict = equations_.conflict;
    std::optional<Modes> modes =
        conflict.empty() ? find_modes(blueprint, equations_) : std::nullopt;
    if (!modes) {
        trouble = conflict.empty() ? Trouble::too_stiff : Trouble::conflict;
        return;
    }
    size = modes->rates.size();
    ringing = modes->ringing;
    rates = std::move(modes->rates);
    omegas = std::move(modes->omegas);
    state_slots = equations_.state_slots;
    state_of.resize(blueprint.slots.size());
    for (Index i = 0; i < state_slots.size(); ++i) state_of[state_slots[i]] = i;
    source_omegas = equations_.omegas;
    to_states_ = std::move(modes->to_states);
    bool ramps = false;
    for (std::size_t i = 0; i < size; ++i) ramps = ramps || to_states_[i][size + 1] != 0;
    spectrum = Spectrum(rates, omegas, ramps);
    to_states = Multiplier(to_states_.resized(stores, size + (ramps ? 2 : 1)));
    // The product is written in whole vectors, so it must put back the 1 in z if it reaches that.
    Table starts =
        modes->from_states.resized(size % kernels->width == 0 ? size : size + 1, size + 1);
    if (starts.rows > size) starts[size][size] = 1;
    from_states = Multiplier(starts);

    readings = Table(0, size + 2);
    channel_of.resize(blueprint.slots.size());
    for (const bool diodes : {true, false}) {
        for (Index slot = 0; slot < blueprint.slots.size(); ++slot) {
            const Element& element = *blueprint.slots[slot].element;
            if (element.observer != nullptr && (element.kind == Kind::diode) == diodes) {
                add_channel(element, slot);
            }
        }
        if (diodes) pair_diodes();
    }
    screen = Screen(readings, spectrum);
    Table kicked(kicks.size(), size + 1);
    for (std::size_t k = 0; k < kicks.size(); ++k)
        std::copy_n(kicks[k].row.data(), size + 1, kicked[k]);
    impulses = Multiplier(kicked);
    add_heatings(blueprint);
    readings.cells.resize(readings.cells.size() + widest);  // the last row is read in whole vectors
    equations_.rates = equations_.jump = equations_.impulses = {};
}

std::size_t Shape::bytes() const {
    std::size_t sum = sizeof(Shape) + ports_.size() * sizeof(Hookup) + from_states.bytes() +
                      to_states.bytes() + screen.bytes() +
                      bytes_of(spectrum.numbers) * (1 + heaters.size()) + 2 * impulses.bytes();
    for (const Table* table :
         {&equations_.potentials, &equations_.currents, &to_states_, &readings}) {
        sum += table->cells.size() * sizeof(double);
    }
    for (const Heating& heating : heatings)
        sum += heating.steady_square == never ? from_states.bytes() : 0;
    return sum;
}

void Shape::add_volts(const Table& nodes, const Terminal& terminal, double factor,
                      double* form) const {
    form[size] += factor * terminal.volts;
    if (terminal.node < 0) return;
    for (std::size_t j = 0; j <= size; ++j) form[j] += factor * nodes[terminal.node][j];
}

std::vector<double> Shape::in_states(const Element& element, Index slot, Quantity quantity) const {
    using What = Quantity::What;
    std::vector<double> form(size + 1);
    const Table& nodes = equations_.potentials;
    const auto add_state = [&] { form[state_of[slot]] = 1; };
    if (quantity.what == What::from_volts || quantity.what == What::to_volts) {
        const Hookup& port = hookup(slot, quantity.port);
        add_volts(nodes, quantity.what == What::from_volts ? port.from : port.to, 1, form.data());
    } else if (quantity.what == What::idle_volts) {
        if (element.kind == Kind::core) {
            add_volts(nodes, {static_cast<int>(equations_.core_rows[slot])},
                      element.ports[quantity.port].weight, form.data());
        } else if (element.has_state()) {
            add_state();
        } else if (element.omega != 0) {
            const std::size_t sine = state_slots.size();
            form[sine] = element.volts * std::cos(element.phase);
            form[sine + 1] = element.volts * std::sin(element.phase);
        } else if (element.kind == Kind::branch) {
            form[size] = element.volts;
        }
    } else if (quantity.what == What::reading && element.has_state()) {
        add_state();
    } else if (quantity.what == What::reading &&
               (element.kind == Kind::gauge || !element.conducts)) {
        for (Index i = 0; i < element.ports.size(); ++i) {
            add_volts(nodes, hookup(slot, i).from, element.ports[i].weight, form.data());
            add_volts(nodes, hookup(slot, i).to, -element.ports[i].weight, form.data());
        }
    } else {
        std::copy_n(equations_.currents[first_ports_[slot] + quantity.port], size + 1,
                    form.begin());
    }
    return form;
}

void Shape::in_modes(const std::vector<double>& form, double* row) const {
    for (std::size_t i = 0; i <= size; ++i) {
        if (form[i] == 0) continue;
        for (std::size_t j = 0; j < size + 2; ++j) row[j] += form[i] * to_states_[i][j];
    }
    // Rounding must not leave a ramp, which in time would outgrow anything.
    double steepest = 0;
    double weight = 0;
    for (std::size_t i = 0; i < size; ++i) {
        steepest = std::max(steepest, std::abs(to_states_[i][size + 1]));
        weight += std::abs(form[i]);
    }
    if (std::abs(row[size + 1]) < 1e-12 * steepest * (1 + weight)) row[size + 1] = 0;
}

const double* Shape::add_row(Key key, const Element& element, Index slot, Quantity quantity) const {
    double* row = row_cells_.emplace_back(Spectrum::room_for(size)).data();
    in_modes(in_states(element, slot, quantity), row);
    return rows_.add(key, row);
}

void Shape::pair_diodes() {
    partners_.resize(channels.size());
    std::iota(partners_.begin(), partners_.end(), 0);
    for (Index a = 0; a < channels.size(); ++a) {
        const double* const first = readings[a];
        double largest = 0;
        for (std::size_t i = 0; i < size + 2; ++i) largest = std::max(largest, std::abs(first[i]));
        const auto same = [&](double x, double y) { return std::abs(x - y) <= 1e-13 * largest; };
        for (Index b = a + 1; partners_[a] == a && b < channels.size(); ++b) {
            if (partners_[b] == b && std::equal(first, first + size + 2, readings[b], same)) {
                std::swap(partners_[a], partners_[b]);
            }
        }
    }
}

void Shape::add_channel(const Element& element, Index slot) {
    const auto channel = static_cast<Index>(channels.size());
    channel_of[slot] = channel;
    channels.push_back(slot);
    readings.cells.resize(++readings.rows * readings.columns);
    in_modes(in_states(element, slot, {}), readings[channel]);
    if (element.kind != Kind::diode) return;
    has_diodes = true;
    if (element.conducts || equations_.impulses.rows == 0) return;
    Kick kick{channel, std::vector<double>(size + 1)};
    add_volts(equations_.impulses, {hookup(slot, 0).from.node}, 1, kick.row.data());
    add_volts(equations_.impulses, {hookup(slot, 0).to.node}, -1, kick.row.data());
    kicks.push_back(std::move(kick));
}

}  // namespace mitab::network
