// What the elements' quantities are now. Asking changes no solution.

#include <algorithm>

#include "models/network/network.hpp"

namespace mitab::network {

const double* Network::modes_now(const Piece& piece) const {
    auto& [serial, age, room] = last_read_;
    const double since = now_.since(piece.start());
    if (since <= 0) return piece.modes_at(0, room.front());
    if (serial == piece.serial && age == since) return room.front().data();
    serial = piece.serial;
    return piece.modes_at(age = since, room.front());
}

/// Of a bundle's member from their mean.
double Network::departure(const Element& element, Quantity quantity) const {
    const Bundle* bundle = element.unit.bundle;
    return bundle == nullptr ? 0 : bundle->deviation(element, now_) * bundle->gain(quantity);
}

void Network::add_to(Wave& wave, const Element& element, Quantity quantity, double factor) const {
    const Unit& unit = unit_of(element);
    if (unit.piece == nullptr) return;
    const Shape& shape = unit.piece->shape();
    wave.add(shape.spectrum, shape.row(element, unit.slot, quantity), modes_now(*unit.piece),
             factor);
    if (const double own = departure(element, quantity); own != 0) {
        static constexpr std::array<double, widest> alone{1};
        wave.add(element.unit.bundle->spectrum, alone.data(), alone.data(), factor * own);
    }
}

double Network::value(const Element& element, Quantity quantity, double& swing) const {
    const Unit& unit = unit_of(element);
    if (unit.piece == nullptr) return 0;
    const Shape& shape = unit.piece->shape();
    return kernels->dot(shape.row(element, unit.slot, quantity), modes_now(*unit.piece),
                        shape.size + 2, swing) +
           departure(element, quantity);
}

double Network::reading(const Element& element) const {
    double swing = 0;
    return value(element, {}, swing);
}

double Network::heat(const Element& element) const {
    const Piece* piece = piece_of(element);
    return piece == nullptr ? element.heat
                            : piece->heat(element, std::max(0.0, now_.since(piece->start())));
}

}  // namespace mitab::network
