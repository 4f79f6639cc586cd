#pragma once

// The words for an element: on the drawing, and beside it in the panel.

#include <string>
#include <utility>
#include <vector>

#include "study/schematic/elements.hpp"

namespace mitab::schematic {

struct Survey;

/// Such as "4.7 kΩ", to three figures.
std::string quantity(double value, std::string_view unit);
/// "Pulse limiter" for pulse_limiter.
std::string title_of(std::string_view circuit);
/// The one value that is written by a symbol; empty for a contact.
std::string rating(const Element& element, const Netlist& netlist);
/// Each of a part's values, by name.
std::vector<std::pair<std::string, std::string>> values_of(const PartSpec& part);

bool is_button(const PartSpec& part);
/// Whether a contact is a plain wire, which its owner never opens.
bool is_strap(const Element& contact, const Netlist& netlist);
/// Whether a contact is closed with its owner at rest.
bool closed_at_rest(const Element& contact, const Netlist& netlist);
/// "make" or "break", or for a switch of several positions, "at" and those that close it.
std::string action_of(const Element& contact, const Netlist& netlist);
/// A part's description in lines that fit a column, without its reference in brackets.
std::vector<std::string> role_lines(const PartSpec& part);

/// The contacts that are listed under a coil, and how many more its part has.
struct ContactList {
    std::vector<ElementId> listed;
    std::size_t more = 0;
};
ContactList contacts_under(const Survey& survey, const std::vector<bool>& drawn, ElementId coil);
/// How many lines of words stand under an element's symbol, if more than a row holds.
std::size_t lines_under(const Survey& survey, const std::vector<bool>& drawn, ElementId id);

}  // namespace mitab::schematic
