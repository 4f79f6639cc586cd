#include "models/network/modes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/network/algebra.hpp"
#include "models/network/elimination.hpp"

namespace mitab::network {
namespace {

// Measured against the fastest mode, which sets the rounding error of them all.
constexpr double perhaps_conserved = 1e-9;
constexpr double least_resolved = 1e-13;

constexpr double good_condition = 3e5;
constexpr double worst_condition = 1e9;
constexpr double same_rate = 1e-10;

struct Mode {
    std::complex<double> value;
    std::vector<double> real;
    std::vector<double> imaginary = {};
};

std::vector<double> column(const Table& table, std::size_t j, double sign = 1) {
    std::vector<double> entries(table.rows);
    for (std::size_t i = 0; i < table.rows; ++i) entries[i] = sign * table[i][j];
    return entries;
}

double norm(const std::vector<double>& entries) {
    return std::sqrt(std::inner_product(entries.begin(), entries.end(), entries.begin(), 0.0));
}

/// One try at the modes, in units in which a state's square is its energy.
class Attempt {
public:
    /// Each capacitance and inductance is changed by up to `nudge` of itself.
    Attempt(const Equations& equations, double nudge)
        : equations_(equations),
          size_(equations.scales.size()),
          matrix_(size_, size_),
          forcing_(size_, 1) {
        const std::vector<double>& scales = equations.scales;
        for (std::size_t i = 0; i < size_; ++i) {
            const double share = std::fmod(0.618033988749895 * static_cast<double>(i + 1), 1.0);
            const double gain =
                scales[i] * (i < equations.state_slots.size() ? 1 + nudge * share : 1);
            for (std::size_t j = 0; j < size_; ++j) {
                matrix_[i][j] = gain * equations.rates[i][j] / scales[j];
            }
            forcing_[i][0] = gain * equations.rates[i][size_];
        }
    }

    /// Gives the condition of the eigenvectors.
    double decompose(const Blueprint& blueprint) {
        if (!std::isfinite(norm(matrix_.cells) + norm(forcing_.cells)) || !list_modes(blueprint)) {
            return never;
        }
        vectors_ = Table(size_, size_);
        Table identity(size_, size_);
        std::size_t next = 0;
        for (const Mode& mode : modes_) {
            const double length = std::hypot(norm(mode.real), norm(mode.imaginary));
            for (const std::vector<double>* part : {&mode.real, &mode.imaginary}) {
                if (part->empty()) continue;
                for (std::size_t i = 0; i < size_; ++i) vectors_[i][next] = (*part)[i] / length;
                identity[next][next] = 1;
                ++next;
            }
        }
        inverse_ = solve(vectors_, identity);
        const double condition = norm(inverse_.cells);
        return std::isfinite(condition) ? condition : never;
    }

    Modes modes() const {
        Modes result;
        const Table pushes = inverse_ * forcing_;
        Table rest(size_, 2);  // each mode's equilibrium, and its ramp
        for (const Mode& mode : modes_) {
            const std::size_t i = result.rates.size();
            const std::size_t parts = mode.imaginary.empty() ? 1 : 2;
            result.rates.insert(result.rates.end(), parts, mode.value.real());
            result.omegas.insert(result.omegas.end(), parts, mode.value.imag());
            if (parts == 2) {
                const auto level =
                    -std::complex<double>(pushes[i][0], pushes[i + 1][0]) / mode.value;
                rest[i][0] = level.real();
                rest[i + 1][0] = level.imag();
                result.ringing += 2;
                continue;
            }
            if (mode.value.real() != 0) {
                rest[i][0] = -pushes[i][0] / mode.value.real();
            } else if (ramps_ && std::abs(pushes[i][0]) > 1e-11 * (1 + norm(forcing_.cells))) {
                rest[i][1] = pushes[i][0];
            }
        }
        const Table resting = vectors_ * rest;
        result.from_states = Table(size_, size_ + 1);
        result.to_states = Table(size_ + 1, size_ + 2);
        for (std::size_t i = 0; i < size_; ++i) {
            const double scale = equations_.scales[i];
            for (std::size_t j = 0; j < size_; ++j) {
                result.from_states[j][i] = inverse_[j][i] * scale;
                result.to_states[i][j] = vectors_[i][j] / scale;
            }
            result.from_states[i][size_] = -rest[i][0];
            result.to_states[i][size_] = resting[i][0] / scale;
            result.to_states[i][size_ + 1] = resting[i][1] / scale;
        }
        result.to_states[size_][size_] = 1;
        if (equations_.jump.rows > 0) result.from_states = result.from_states * equations_.jump;
        return result;
    }

private:
    bool list_modes(const Blueprint& blueprint) {
        if (size_ == 0) return true;
        const std::optional<Eigensystem> system = eigensystem(matrix_);
        if (!system) return false;
        for (std::size_t j = 0; j < size_; ++j) {
            modes_.push_back({system->values[j], column(system->vectors, j)});
            if (system->values[j].imag() != 0) {
                modes_.back().imaginary = column(system->vectors, ++j, -1);
            }
        }
        std::sort(modes_.begin(), modes_.end(), [](const Mode& a, const Mode& b) {
            return std::norm(a.value) > std::norm(b.value);
        });
        const double fastest = norm(matrix_.cells);
        if (std::abs(modes_.back().value) <= perhaps_conserved * std::max(fastest, 1.0) &&
            !replace_conserved(conserved_modes(blueprint), fastest)) {
            return false;
        }
        std::stable_partition(modes_.begin(), modes_.end(),
                              [](const Mode& mode) { return !mode.imaginary.empty(); });
        for (std::size_t i = 0; i < modes_.size(); ++i) {
            std::complex<double>& value = modes_[i].value;
            // No mode of a passive circuit grows, and a source's keeps its frequency.
            if (value.real() > -1e-12 * value.imag()) value.real(0);
            for (const double omega : equations_.omegas) {
                if (std::abs(value - std::complex<double>(0, omega)) <
                    1e-12 * omega + 1e-15 * fastest) {
                    value = {0, omega};
                }
            }
            if (i > 0 && modes_[i].imaginary.size() == modes_[i - 1].imaginary.size() &&
                std::abs(value - modes_[i - 1].value) < same_rate * std::abs(value)) {
                value = modes_[i - 1].value;
            }
        }
        return true;
    }

    /// Rounding would let a charge that is left alone drift away, so its rate is made exactly 0.
    bool replace_conserved(const Conserved& conserved, double fastest) {
        ramps_ = conserved.ramps;
        std::size_t dropped = 0;
        for (; dropped < conserved.count && !modes_.empty(); modes_.pop_back()) {
            dropped += modes_.back().imaginary.empty() ? 1 : 2;
        }
        if (dropped != conserved.count) return false;
        if (!modes_.empty() && std::abs(modes_.back().value) <= least_resolved * fastest)
            return false;
        if (dropped == 0) return true;
        const Table still = nearest_kernel(matrix_, dropped);
        for (std::size_t j = 0; j < still.columns; ++j) modes_.push_back({0, column(still, j)});
        return still.columns == dropped;
    }

    const Equations& equations_;
    std::size_t size_;
    Table matrix_, forcing_, vectors_, inverse_;
    std::vector<Mode> modes_;
    bool ramps_ = false;
};

}  // namespace

std::optional<Modes> find_modes(const Blueprint& blueprint, const Equations& equations) {
    // Equal modes, as at critical damping or at resonance, may share an eigenvector. Changing the
    // parts by a millionth or less gives each its own.
    std::optional<Modes> best;
    double best_condition = worst_condition;
    for (const double nudge : {0.0, 1e-9, 1e-7, 1e-6}) {
        Attempt attempt(equations, nudge);
        const double condition = attempt.decompose(blueprint);
        if (condition >= best_condition) continue;
        best = attempt.modes();
        best_condition = condition;
        if (condition < good_condition) break;
    }
    return best;
}

}  // namespace mitab::network
