#include "models/network/screen.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::network {

Screen::Screen(const Table& readings, const Spectrum& spectrum)
    : room(padded(readings.rows, 2 * kernels->width)),
      columns(spectrum.size + (spectrum.ramps ? 2 : 1)),
      ringing(spectrum.ringing),
      ramps(spectrum.ramps) {
    const std::size_t width = 2 * kernels->width;
    const std::size_t strip = strip_for(kernels->width);
    numbers.resize(3 * padded(columns, width));
    for (std::size_t i = 0; i < spectrum.changing; ++i) {
        std::size_t place = i / width * 3 * width + i % width;
        for (const Spectrum::Number number : {Spectrum::speed, Spectrum::rate, Spectrum::turn}) {
            numbers[place] = static_cast<float>(spectrum.numbers[Spectrum::place_of(number, i)]);
            place += width;
        }
    }
    cells.resize(room * padded(columns, 2));
    for (std::size_t i = 0; i < readings.rows; ++i) {
        const std::size_t before = i / strip * strip;
        const std::size_t height = std::min(strip, room - before);
        float* first = cells.data() + before * padded(columns, 2) + (i - before);
        for (std::size_t j = 0; j < columns; ++j) {
            const auto cell = static_cast<float>(readings[i][j]);
            first[j * height] = std::abs(cell) < least ? 0 : cell;
        }
    }
}

}  // namespace mitab::network
