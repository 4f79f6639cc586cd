#pragma once

#include <array>
#include <cstdint>

#include "mitab/circuit.hpp"
#include "mitab/controls.hpp"

namespace mitab {

/// The front of the cabinet: which part stands where, and the bars and erasers, which have no
/// wires. A row or column off the board throws InputError.
class Front final : public Face {
public:
    /// A circuit that is no MITAB has no front `present`, and only tells the time.
    Front(const Circuit& circuit, bool present);

    Time now() const override;
    int drum(int row, int column) const override;
    std::int64_t erasers(int row, int column) const override { return cell(row, column).erasers; }
    CellMode cell_switch(int row, int column) const override;
    Light light_switch(int row, int column) const override;
    Light lamp(int row, int column) const override;
    Bar bar(Line line, int number) const override;
    bool thrown(PanelSwitch which) const override;
    bool pressed(Button button, int number) const override;
    bool lit(Pilot pilot) const override;
    bool blown(Fuse fuse) const override;

    void work(const TurnBar& action);
    void work(const SetErasers& action);

private:
    struct Cell {
        PartId drum, cell_switch, light_switch, white, green;
        std::int64_t erasers;
    };
    template <class Item>
    using Row = std::array<Item, board_size>;

    const Cell& cell(int row, int column) const;
    std::size_t index(int number) const;
    bool raised(PartId part) const;

    const Circuit& circuit_;
    bool present_;
    std::uint64_t ticks_per_us_;
    Row<Row<Cell>> cells_{};
    std::array<Row<Bar>, 2> bars_{};
    std::array<Row<PartId>, 3> buttons_{};
    std::array<PartId, 6> switches_{};
    std::array<PartId, 11> pilots_{};
    std::array<PartId, 4> fuses_{};
};

}  // namespace mitab
