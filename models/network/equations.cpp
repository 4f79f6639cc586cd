// Nodal analysis, with capacitors as voltage sources and cores as current sources. Loops of the
// first and cuts of the second make the matrix singular. Those depend on the connections alone, so
// they are found from the incidences, where no tolerance can mistake a large resistor for a gap.

#include "models/network/equations.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/network/elimination.hpp"

namespace mitab::network {
namespace {

constexpr int no_row = -1;

/// sum(sign * potential) - ohms * current = drive
struct Arm {
    struct End {
        int row;
        double sign;
    };
    std::array<End, 3> ends;
    double ohms;
    Index slot;
    int port;              // in the blueprint, unless it is a shunt
    bool stores;           // a capacitor
    int unknown = no_row;  // a low resistance has its current solved for, which loses no digits

    template <class Work>
    void each_end(const Work& work) const {
        for (const End& end : ends) {
            if (end.row != no_row) work(static_cast<std::size_t>(end.row), end.sign);
        }
    }
};

/// A blueprint as arms between rows: its nodes, and one more for each core.
struct Graph {
    std::vector<Arm> arms;
    std::vector<Index> core_rows;
    std::size_t rows;

    explicit Graph(const Blueprint& blueprint)
        : core_rows(blueprint.slots.size()), rows(blueprint.nodes) {
        for (Index slot = 0; slot < blueprint.slots.size(); ++slot) {
            const auto& [element, count, first_port] = blueprint.slots[slot];
            if (element->kind == Kind::gauge || !element->conducts) continue;
            int core = no_row;
            if (element->kind == Kind::core) core_rows[slot] = core = static_cast<int>(rows++);
            const bool stores = element->kind == Kind::capacitor;
            for (Index i = 0; i < element->ports.size(); ++i) {
                const Hookup& hookup = blueprint.ports[first_port + i];
                if (hookup.way == Hookup::Way::loose) continue;
                const Port& port = element->ports[i];
                arms.push_back(
                    {{{{hookup.from.node, 1}, {hookup.to.node, -1}, {core, -port.weight}}},
                     port.ohms / count,
                     slot,
                     static_cast<int>(first_port + i),
                     stores});
            }
            if (core != no_row && element->shunt_siemens > 0) {
                arms.push_back({{{{core, 1}, {no_row, 0}, {no_row, 0}}},
                                1 / (element->shunt_siemens * count),
                                slot,
                                no_row,
                                false});
            }
        }
    }

    /// One row for each arm that is chosen.
    template <class Choice>
    Table incidence(const Choice& chosen) const {
        Table table(std::count_if(arms.begin(), arms.end(), chosen), rows);
        std::size_t next = 0;
        for (const Arm& arm : arms) {
            if (!chosen(arm)) continue;
            arm.each_end([&](std::size_t row, double sign) { table[next][row] += sign; });
            ++next;
        }
        return table;
    }
};

void add_to(Table& sum, const Table& term, double factor) {
    for (std::size_t i = 0; i < sum.cells.size(); ++i) sum.cells[i] += factor * term.cells[i];
}

class Derivation {
public:
    explicit Derivation(const Blueprint& blueprint) : blueprint_(blueprint), graph_(blueprint) {}

    Equations derive() {
        choose_states();
        stamp();
        const Table islands = kernel(graph_.incidence([](const Arm&) { return true; }));
        const Table loops = ideal_loops();
        Table floating(unknowns_, 0);
        Table bound(unknowns_, 0);
        sort_out(islands, floating, bound);
        Table source_loops(unknowns_, 0);
        sort_out(loops, source_loops, bound);
        find_conflict(source_loops);
        if (!result_.conflict.empty()) return std::move(result_);

        Table solution = solve_beside({&floating, &source_loops, &bound});
        if (bound.columns > 0) constrain(bound, solution);
        if (floating.columns > 0) let_leak(floating, solution);
        finish(solution);
        return std::move(result_);
    }

private:
    void choose_states() {
        state_of_.resize(blueprint_.slots.size());
        for (Index slot = 0; slot < blueprint_.slots.size(); ++slot) {
            const Element& element = *blueprint_.slots[slot].element;
            std::vector<double>& omegas = result_.omegas;
            if (element.omega != 0 &&
                std::count(omegas.begin(), omegas.end(), element.omega) == 0) {
                omegas.push_back(element.omega);
            }
            if (!element.has_state()) continue;
            state_of_[slot] = result_.state_slots.size();
            result_.state_slots.push_back(slot);
            result_.scales.push_back(std::sqrt(element.store * blueprint_.slots[slot].count));
        }
        stores_ = result_.state_slots.size();
        one_ = stores_ + 2 * result_.omegas.size();
        result_.scales.resize(one_, 1);
    }

    void write_drive(const Arm& arm, double* drive) const {
        if (arm.port == no_row) return;
        const Element& element = *blueprint_.slots[arm.slot].element;
        const Hookup& hookup = blueprint_.ports[arm.port];
        drive[one_] = hookup.to.volts - hookup.from.volts;
        if (arm.stores) {
            drive[state_of_[arm.slot]] = 1;
        } else if (element.omega == 0) {
            drive[one_] += element.volts;
        } else {
            const std::vector<double>& omegas = result_.omegas;
            const auto which =
                std::find(omegas.begin(), omegas.end(), element.omega) - omegas.begin();
            drive[stores_ + 2 * which] = element.volts * std::cos(element.phase);
            drive[stores_ + 2 * which + 1] = element.volts * std::sin(element.phase);
        }
    }

    /// matrix * unknowns = sources * u, and du/dt = response * unknowns + own * u
    void stamp() {
        unknowns_ = graph_.rows;
        for (Arm& arm : graph_.arms) {
            if (arm.ohms < 1) arm.unknown = static_cast<int>(unknowns_++);
        }
        matrix_ = Table(unknowns_, unknowns_);
        sources_ = Table(unknowns_, one_ + 1);
        drives_ = Table(graph_.arms.size(), one_ + 1);
        response_ = Table(one_ + 1, unknowns_);
        own_ = Table(one_ + 1, one_ + 1);
        for (std::size_t a = 0; a < graph_.arms.size(); ++a) stamp(graph_.arms[a], drives_[a]);
        for (std::size_t i = 0; i < stores_; ++i) {
            const Index slot = result_.state_slots[i];
            const Element& element = *blueprint_.slots[slot].element;
            if (element.kind == Kind::core) {
                sources_[graph_.core_rows[slot]][i] = -1.0 * blueprint_.slots[slot].count;
                response_[i][graph_.core_rows[slot]] = 1 / element.store;
            } else {
                own_[i][i] = -element.shunt_siemens / element.store;
            }
        }
        for (std::size_t i = 0; i < result_.omegas.size(); ++i) {
            const std::size_t sine = stores_ + 2 * i;
            own_[sine][sine + 1] = result_.omegas[i];
            own_[sine + 1][sine] = -result_.omegas[i];
        }
    }

    void stamp(const Arm& arm, double* drive) {
        write_drive(arm, drive);
        if (arm.unknown != no_row) {
            const std::size_t own = arm.unknown;
            arm.each_end([&](std::size_t row, double sign) {
                matrix_[row][own] += sign;
                matrix_[own][row] += sign;
            });
            matrix_[own][own] = -arm.ohms;
            std::copy_n(drive, one_ + 1, sources_[own]);
            if (arm.stores) {
                response_[state_of_[arm.slot]][own] = 1 / blueprint_.slots[arm.slot].element->store;
            }
            return;
        }
        arm.each_end([&](std::size_t row, double sign) {
            const double siemens = sign / arm.ohms;
            arm.each_end(
                [&](std::size_t other, double by) { matrix_[row][other] += siemens * by; });
            for (std::size_t j = 0; j <= one_; ++j) sources_[row][j] += siemens * drive[j];
        });
    }

    Table ideal_loops() const {
        const auto ideal = [](const Arm& arm) { return arm.ohms == 0; };
        const Table found = kernel(transposed(graph_.incidence(ideal)));
        Table loops(unknowns_, found.columns);
        std::size_t next = 0;
        for (const Arm& arm : graph_.arms) {
            if (ideal(arm)) std::copy_n(found[next++], found.columns, loops[arm.unknown]);
        }
        return loops;
    }

    /// Parts the matrix's null vectors into those that tie states together and those that do not.
    void sort_out(Table vectors, Table& free, Table& bound) const {
        if (vectors.columns == 0) return;
        vectors.rows = unknowns_;
        vectors.cells.resize(unknowns_ * vectors.columns);
        const Table drives = transposed(vectors) * sources_;
        const Table loose = kernel(transposed(drives.resized(drives.rows, stores_)));
        free = vectors * loose;
        const Table tied = vectors * kernel(transposed(loose));
        Table both(unknowns_, bound.columns + tied.columns);
        for (std::size_t i = 0; i < unknowns_; ++i) {
            std::copy_n(tied[i], tied.columns, std::copy_n(bound[i], bound.columns, both[i]));
        }
        bound = std::move(both);
    }

    void find_conflict(const Table& loops) {
        const Table net_volts = transposed(loops) * sources_;
        for (std::size_t loop = 0; loop < loops.columns; ++loop) {
            const auto driven = [](double volts) { return std::abs(volts) > 1e-9; };
            if (std::none_of(net_volts[loop], net_volts[loop] + one_ + 1, driven)) continue;
            for (const Arm& arm : graph_.arms) {
                if (arm.ohms == 0 && std::abs(loops[arm.unknown][loop]) > 1e-9) {
                    result_.conflict.push_back(arm.slot);
                }
            }
            return;
        }
    }

    /// The solution that has no share in any null vector.
    Table solve_beside(const std::array<const Table*, 3>& nulls) const {
        std::size_t size = unknowns_;
        for (const Table* each : nulls) size += each->columns;
        Table bordered(size, size);
        for (std::size_t i = 0; i < unknowns_; ++i) {
            double* next = std::copy_n(matrix_[i], unknowns_, bordered[i]);
            for (const Table* each : nulls) next = std::copy_n((*each)[i], each->columns, next);
            for (std::size_t j = unknowns_; j < size; ++j) bordered[j][i] = bordered[i][j];
        }
        Table right = sources_;
        right.cells.resize((right.rows = size) * right.columns);
        Table solution = solve(std::move(bordered), std::move(right));
        solution.cells.resize((solution.rows = unknowns_) * solution.columns);
        return solution;
    }

    Table rates(const Table& solution) const {
        Table sum = response_ * solution;
        add_to(sum, own_, 1);
        return sum;
    }

    /// The states jump onto the constraints, and then their rates must keep them there.
    void constrain(const Table& bound, Table& solution) {
        const Table constraints = transposed(bound) * sources_;
        const Table stiffness = constraints * (response_ * bound);
        add_to(solution, bound * solve(stiffness, constraints * rates(solution)), -1);
        result_.impulses = Table(unknowns_, one_ + 1);
        add_to(result_.impulses, bound * solve(stiffness, constraints), -1);
        result_.jump = response_ * result_.impulses;
        for (std::size_t i = 0; i <= one_; ++i) result_.jump[i][i] += 1;
    }

    /// A floating island stands where equal leaks would put it: first those of the gaps that read
    /// it, and then those to ground.
    void let_leak(const Table& floating, Table& solution) {
        constexpr double ground_weight = 1e-4;
        Table gaps(blueprint_.ports.size() + graph_.rows, unknowns_);
        Table offsets(gaps.rows, one_ + 1);
        for (const auto& [element, count, first_port] : blueprint_.slots) {
            if (element->kind != Kind::gauge && element->conducts) continue;
            for (std::size_t i = first_port; i < first_port + element->ports.size(); ++i) {
                const auto& [way, from, to] = blueprint_.ports[i];
                if (from.node != no_row) gaps[i][from.node] = 1;
                if (to.node != no_row) gaps[i][to.node] = -1;
                offsets[i][one_] = from.volts - to.volts;
            }
        }
        for (std::size_t i = 0; i < graph_.rows; ++i) {
            gaps[blueprint_.ports.size() + i][i] = ground_weight;
        }
        const Table moves = gaps * floating;
        const Table least_squares = solve(transposed(moves) * moves, transposed(moves));
        add_to(offsets, gaps * solution, 1);
        add_to(solution, floating * (least_squares * offsets), -1);
        if (result_.impulses.rows == 0) return;
        add_to(result_.impulses, floating * (least_squares * (gaps * result_.impulses)), -1);
    }

    void finish(const Table& solution) {
        result_.rates = rates(solution);
        if (result_.jump.rows > 0) result_.rates = result_.rates * result_.jump;
        result_.currents = Table(blueprint_.ports.size(), one_ + 1);
        for (std::size_t a = 0; a < graph_.arms.size(); ++a) {
            const Arm& arm = graph_.arms[a];
            if (arm.port == no_row) continue;
            double* current = result_.currents[arm.port];
            const double count = blueprint_.slots[arm.slot].count;
            for (std::size_t j = 0; j <= one_; ++j) {
                double volts = -drives_[a][j];
                arm.each_end(
                    [&](std::size_t row, double sign) { volts += sign * solution[row][j]; });
                current[j] =
                    (arm.unknown != no_row ? solution[arm.unknown][j] : volts / arm.ohms) / count;
            }
        }
        result_.potentials = Table(graph_.rows, one_ + 1);
        std::copy_n(solution.cells.begin(), result_.potentials.cells.size(),
                    result_.potentials.cells.begin());
        result_.core_rows = graph_.core_rows;
    }

    const Blueprint& blueprint_;
    Graph graph_;
    Equations result_;
    std::vector<std::size_t> state_of_;
    std::size_t stores_ = 0;
    std::size_t one_ = 0;  // the place of u's last entry
    std::size_t unknowns_ = 0;
    Table matrix_, sources_, drives_, response_, own_;
};

}  // namespace

Equations derive_equations(const Blueprint& blueprint) {
    return Derivation(blueprint).derive();
}

Conserved conserved_modes(const Blueprint& blueprint) {
    const Graph graph(blueprint);
    const auto element_of = [&](const Arm& arm) { return blueprint.slots[arm.slot].element; };
    std::vector<std::size_t> inductive;
    for (Index slot = 0; slot < blueprint.slots.size(); ++slot) {
        const Element& element = *blueprint.slots[slot].element;
        if (element.kind == Kind::core && element.has_state()) {
            inductive.push_back(graph.core_rows[slot]);
        }
    }
    // With the inductances as shorts, or as gaps.
    const auto nullity = [&](const auto& chosen, bool shorted, bool loops) {
        Table table = graph.incidence(chosen);
        for (std::size_t i = 0; shorted && i < inductive.size(); ++i) {
            table.cells.resize(++table.rows * table.columns);
            table[table.rows - 1][inductive[i]] = 1;
        }
        return kernel(loops ? transposed(table) : table).columns;
    };
    const auto all = [](const Arm&) { return true; };
    const auto ideal = [](const Arm& arm) { return arm.ohms == 0; };
    const auto wire = [](const Arm& arm) { return arm.ohms == 0 && !arm.stores; };
    const auto passes = [&](const Arm& arm) {
        return !arm.stores || element_of(arm)->shunt_siemens > 0;
    };
    const std::size_t islands = nullity(all, true, false);
    const std::size_t wire_loops = nullity(wire, false, true);
    const std::size_t fluxes = nullity(wire, true, true) - wire_loops;
    std::size_t count = fluxes + nullity(passes, true, false) - islands;
    // Each constraint leaves a direction in which the states cannot move.
    count += nullity(all, false, false) - islands + nullity(ideal, false, true) - wire_loops;
    for (const auto& [element, copies, port] : blueprint.slots) {
        if (element->kind == Kind::capacitor && element->shunt_siemens == 0 &&
            blueprint.ports[port].way == Hookup::Way::loose) {
            ++count;
        }
    }
    return {count, fluxes > 0};
}

}  // namespace mitab::network
