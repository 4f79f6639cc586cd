#include "traces/drawing/gtkwave.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

#include "common/strings.hpp"
#include "traces/recording/waveform.hpp"

namespace mitab {
namespace {

// GTKWave's flags for the lines that follow them.
constexpr std::string_view show_bit = "@28\n";
constexpr std::string_view show_decimal = "@24\n";
constexpr std::string_view show_curve = "@90420\n";  // interpolated, scaled to the whole trace
constexpr std::string_view show_steps = "@88420\n";
constexpr std::string_view make_taller = "@20000\n-\n-\n-\n";
constexpr std::string_view open_group = "@800200\n";
constexpr std::string_view close_group = "@1000200\n";

constexpr int window_pixels = 1280;
constexpr int name_pixels = 220;

std::string on_one_line(std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
    return text;
}

std::string save_file_row(const Probe& probe, const std::string& label,
                          std::string_view height = make_taller) {
    const bool real = probe.kind == ProbeKind::real;
    const std::string_view show_real = is_own_scope(probe.scope) ? show_curve : show_steps;
    return fmt::format("{}{}{}{}{}\n{}",
                       real                           ? show_real
                       : probe.kind == ProbeKind::bit ? show_bit
                                                      : show_decimal,
                       label == probe.name ? "" : "+{" + label + "} ", probe.scope,
                       probe.scope.empty() ? "" : ".", probe.name, real ? height : "");
}

}  // namespace

std::string gtkwave_save_file(const std::string& vcd_path, const std::vector<Probe>& probes,
                              const Layout& layout, double ticks, double first_tick) {
    const std::string name = on_one_line(std::filesystem::path(vcd_path).filename());
    // At zoom -z, 200 pixels show 2^z ticks.
    const double zoom = std::log2(std::max(ticks, 1.0) / (window_pixels - name_pixels - 110) * 200);
    // GTKWave looks for the trace where it stood in relation to the save file.
    std::string text = fmt::format(
        "[*] {}\n[dumpfile] \"./{}\"\n[savefile] \"./{}\"\n[timestart] {:.0f}\n[size] {} 800\n"
        "[pos] -1 -1\n*{:.4f} -1\n[signals_width] {}\n[sst_expanded] 0\n",
        layout.title, name, save_file_path(name), first_tick, window_pixels, -zoom, name_pixels);
    std::map<std::string_view, const Probe*> by_name;
    std::map<std::pair<std::string_view, std::string_view>, const Probe*> by_path;
    for (const Probe& probe : probes) {
        by_name.emplace(probe.name, &probe);
        by_path[{probe.scope, probe.name}] = &probe;
    }
    for (const RowGroup& group : layout.groups) {
        text += fmt::format("{}-{}\n", open_group, group.name);
        for (const LayoutRow& row : group.rows) {
            const Probe* probe = row.scope ? by_path[{*row.scope, row.probe}] : by_name[row.probe];
            if (probe != nullptr) text += save_file_row(*probe, row.label);
            // GTKWave cannot draw one curve across another.
            if (by_name[row.firing_point] == nullptr) continue;
            text += save_file_row(*by_name[row.firing_point], "Its firing point", "");
        }
        text += fmt::format("{}-{}\n", close_group, group.name);
    }
    return text;
}

std::string save_file_path(const std::string& vcd_path) {
    std::filesystem::path path(vcd_path);
    if (lower(path.extension().string()) == ".vcd") return path.replace_extension(".gtkw");
    return vcd_path + ".gtkw";
}

}  // namespace mitab
