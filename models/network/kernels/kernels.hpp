#pragma once

// The inner loops of a run. They are written once, for vectors of any width, and on x86-64 are
// built for each width that a processor may have. The builds differ only in the last bits of a
// result.

#include <cstdint>
#include <vector>

#include "mitab/probes.hpp"
#include "models/network/element.hpp"

namespace mitab::network {

/// The most doubles that any kernel takes at once.
inline constexpr std::size_t widest = 8;
constexpr std::size_t padded(std::size_t count, std::size_t width) {
    return (count + width - 1) / width * width;
}

struct CurveFitter;
struct Exit;
struct Extent;
struct Fit;
struct Heaters;
struct Multiplier;
struct Screen;
struct Spectrum;
struct Track;
struct Warming;

/// Each job is described with the thing that it works on.
struct Kernels {
    const char* name;
    std::size_t width;  // in doubles

    void (*multiply)(const Multiplier& matrix, const double* vector, double* product);
    double (*difference_of_squares)(const Multiplier& form, const double* last, const double* first,
                                    double share);
    double (*dot)(const double* row, const double* modes, std::size_t count, double& swing);
    void (*advance)(const Spectrum& spectrum, const double* modes, double age, double* later);
    void (*warm)(const Spectrum& spectrum, const Heaters& heaters, const double* first,
                 const double* last, double span, Warming& warming);
    std::size_t (*doubt)(const Screen& screen, const double* modes, double span,
                         const Limits* limits, Index* doubtful);
    void (*aim)(Track& track, const double* row, const double* modes, double tolerance);
    Exit (*follow)(Track& track, Band band, double from, double to, int& steps);
    Exit (*glance)(const Track& track, Band band, double from);
    void (*add_terms)(const Spectrum& spectrum, const double* row, const double* modes,
                      double factor, bool to_others, double* terms);
    void (*trim)(const Spectrum& spectrum, double* terms, double negligible, Extent& extent);
    void (*fit)(CurveFitter& fitter, const Curve& so_far, double soon, Fit& result);
};

/// Those that this processor can run, the widest last.
std::vector<const Kernels*> usable_kernels();
/// The widest, once a Network has been made. Matrices are laid out for their width, so it must not
/// change while one exists.
extern const Kernels* kernels;

}  // namespace mitab::network
