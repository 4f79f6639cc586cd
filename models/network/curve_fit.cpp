#include "models/network/curve_fit.hpp"

namespace mitab::network {

void CurveFitter::fit(const Curve& so_far, double soon, Fit& result) {
    peak = std::max(peak, std::abs(first()));
    const double allowed = sampled_error * least_size();
    if (wave.slope != 0 || extent.swing - extent.largest > allowed) {
        return kernels->fit(*this, so_far, soon, result);
    }
    // One term at most matters, so one curve will do for ever.
    const double level = std::abs(wave.level) < 1e-3 * least_value ? 0 : wave.level;
    const bool steady = extent.largest == 0 || extent.swing < allowed / 32;
    const auto [amplitude, rate] = steady ? Wave::Term{0, -1} : wave.largest_plain_term();
    result = {never, level + amplitude, level, -1 / rate, false};
}

}  // namespace mitab::network
