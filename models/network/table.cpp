#include "models/network/table.hpp"

#include <cstdint>
#include <cstring>

// Each lane adds in the same order on any processor, so wider registers change no result.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define MITAB_WIDE [[gnu::target_clones("avx2", "default")]]
#else
#define MITAB_WIDE
#endif

namespace mitab::network {
namespace {

constexpr std::size_t lanes = Multiplier::lanes;
using Lanes [[gnu::vector_size(lanes * sizeof(double)), gnu::aligned(8), gnu::may_alias]] = double;
using LaneBits [[gnu::vector_size(sizeof(Lanes))]] = std::int64_t;

MITAB_WIDE void multiply(const double* cells, std::size_t blocks, std::size_t columns,
                         const double* vector, double* product) {
    const auto* cell = reinterpret_cast<const Lanes*>(cells);
    for (std::size_t block = 0; block < blocks; ++block) {
        Lanes sum{};
        for (std::size_t j = 0; j < columns; ++j) sum += *cell++ * vector[j];
        std::memcpy(product + block * lanes, &sum, sizeof sum);
    }
}

MITAB_WIDE void enclose(const double* cells, std::size_t blocks, std::size_t columns,
                        const double* centres, const double* radii, double* product,
                        double* error) {
    const auto* cell = reinterpret_cast<const Lanes*>(cells);
    for (std::size_t block = 0; block < blocks; ++block) {
        Lanes sum{};
        Lanes spread{};
        for (std::size_t j = 0; j < columns; ++j, ++cell) {
            sum += *cell * centres[j];
            spread +=
                reinterpret_cast<Lanes>(reinterpret_cast<LaneBits>(*cell) & INT64_MAX) * radii[j];
        }
        std::memcpy(product + block * lanes, &sum, sizeof sum);
        std::memcpy(error + block * lanes, &spread, sizeof spread);
    }
}

MITAB_WIDE double quadratic_form(const double* cells, std::size_t blocks, std::size_t columns,
                                 const double* vector) {
    const auto* cell = reinterpret_cast<const Lanes*>(cells);
    Lanes total{};
    for (std::size_t block = 0; block < blocks; ++block) {
        Lanes sum{};
        for (std::size_t j = 0; j < columns; ++j) sum += *cell++ * vector[j];
        total += sum * reinterpret_cast<const Lanes*>(vector)[block];
    }
    return (total[0] + total[1]) + (total[2] + total[3]);
}

}  // namespace

Multiplier::Multiplier(const Table& table)
    : blocks_(padded(table.rows) / lanes),
      columns_(table.columns),
      cells_(blocks_ * columns_ * lanes) {
    for (std::size_t i = 0; i < table.rows; ++i) {
        double* first = cells_.data() + i / lanes * columns_ * lanes + i % lanes;
        for (std::size_t j = 0; j < columns_; ++j) first[j * lanes] = table[i][j];
    }
}

void Multiplier::apply(const double* vector, double* product) const {
    multiply(cells_.data(), blocks_, columns_, vector, product);
}

void Multiplier::apply(const double* centres, const double* radii, double* product,
                       double* error) const {
    enclose(cells_.data(), blocks_, columns_, centres, radii, product, error);
}

double Multiplier::quadratic(const double* vector) const {
    return quadratic_form(cells_.data(), blocks_, columns_, vector);
}

}  // namespace mitab::network
