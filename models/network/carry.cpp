#include "models/network/carry.hpp"

#include <algorithm>

namespace mitab::network {

bool Carry::suits(const Shape& from, const Shape& to) {
    const auto plain = [](const Shape& shape) {
        return shape.size >= 8 && shape.size <= Shape::most_states / 4 &&
               shape.source_omegas.empty() && !shape.spectrum.ramps;
    };
    return plain(from) && plain(to) && to.kicks.empty();
}

Carry::Carry(const Shape& from, const Shape& to, const std::vector<Index>& sources)
    : first_entering(from.size + 1) {
    for (Index i = 0; i < to.size; ++i) {
        if (sources[i] == none) entering.push_back(i);
    }
    const Table& old_states = from.states_in_modes();
    Table left(0, from.size + 1);
    for (Index i = 0; i < from.size; ++i) {
        if (std::find(sources.begin(), sources.end(), i) != sources.end()) continue;
        leaving.push_back(i);
        left.cells.insert(left.cells.end(), old_states[i], old_states[i] + left.columns);
        ++left.rows;
    }
    to_leaving = Multiplier(left);

    Table whole(to.from_states.room(), first_entering + entering.size());
    Spectrum::Room states;
    Spectrum::Room modes;
    for (std::size_t j = 0; j < whole.columns; ++j) {
        for (std::size_t i = 0; i < to.size; ++i) {
            states[i] = j < first_entering && sources[i] != none ? old_states[sources[i]][j] : 0;
        }
        states[to.size] = j == from.size ? 1 : 0;
        if (j >= first_entering) states[entering[j - first_entering]] = 1;
        to.from_states.apply(states.data(), modes.data());
        for (std::size_t i = 0; i < whole.rows; ++i) whole[i][j] = modes[i];
    }
    to_modes = Multiplier(whole);
}

}  // namespace mitab::network
