#pragma once

#include <string>
#include <string_view>

#include "mitab/netlist.hpp"
#include "study/schematic/layout.hpp"

namespace mitab {

/// Any netlist as ladder diagrams, under a title and a legend.
std::string schematic_svg(const Netlist& netlist, std::string_view title);

namespace schematic {

/// The sheets alone, with the layout's own coordinates. Each wire, symbol and flag has that word
/// for a class, and they stand in the layout's order.
std::string sheets_svg(const Survey& survey, const Layout& layout);

/// The legend alone.
std::string legend_svg(const Survey& survey);

}  // namespace schematic
}  // namespace mitab
