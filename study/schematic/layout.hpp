#pragma once

// A circuit laid out as ladder diagrams, a sheet for each of its circuits. Places are in pixels.

#include <string>
#include <vector>

#include "study/schematic/ladder.hpp"
#include "study/schematic/survey.hpp"
#include "traces/drawing/canvas.hpp"

namespace mitab::schematic {

struct Symbol {
    ElementId element;
    Point at;       // its centre, in its first row
    bool reversed;  // its second pin is on the left; a tube's grid is below
    std::string zone = {};
};

struct Wire {
    NetId net;
    std::vector<Point> path;
    /// The pins at one end of it. What they take between them is its current.
    std::vector<Terminal> served;
};

/// Where a wire ends at a sign, a name or an arrow.
struct Flag {
    struct Destination {
        std::string words;
        std::optional<Point> at;  // if it is drawn
    };
    enum class Way { left, right, up, down };

    End end;
    NetId net;
    Point at;
    Way way;
    bool named;  // no upright bears the net's name
    std::size_t sheet = 0;
    std::string zone = {};
    std::vector<Destination> destinations = {};
};

/// A dot that joins wires, a ring at a loose end, or the name of a net.
struct NetMark {
    enum class Kind { joint, loose_end, name };

    Kind kind;
    NetId net;
    Point at;
};

struct Sheet {
    std::string_view circuit;
    std::string title;
    std::string note;
    double top;
    int first_row;  // rows are numbered from 1, through all the sheets
    int rows;
    double right = 0;  // of what is drawn on it

    /// The height of the wires in a row, counted from the sheet's first.
    double wire_of(int row) const;
    double bottom() const;
};

struct Layout {
    std::vector<bool> drawn;  // for each element
    std::vector<Sheet> sheets;
    std::vector<Symbol> symbols;
    std::vector<Wire> wires;
    std::vector<Flag> flags;
    std::vector<NetMark> marks;
    /// For each element that is drawn, its place in `symbols`.
    std::vector<std::size_t> symbol_of;

    const std::string& zone_of(ElementId element) const { return symbols[symbol_of[element]].zone; }
};

/// Its time grows little faster than the circuit does. Throws InputError for a bad choice.
Layout lay_out(const Survey& survey, const Choice& choice = {});

/// Adds a ladder's symbols and wires, with its column 0 and row 0 meeting at `origin`.
void add_ladder(Layout& layout, const Survey& survey, const Ladder& ladder, Point origin);

/// Where a pin of a symbol is.
Point pin_at(const Symbol& symbol, const Element& element, std::size_t pin);

}  // namespace mitab::schematic
