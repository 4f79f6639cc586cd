#include <algorithm>
#include <climits>
#include <utility>

#include "study/schematic/ladder.hpp"

namespace mitab::schematic {
namespace {

bool wired_on(const Lead& lead, Lead::Side side) {
    return lead.end == End::wire && lead.side == side;
}

bool has_wire(const Rung& rung, Lead::Side side, std::optional<NetId> net = {}) {
    return std::any_of(rung.leads.begin(), rung.leads.end(), [&](const Lead& lead) {
        return wired_on(lead, side) && lead.net == net.value_or(lead.net);
    });
}

int leftmost(const Ladder& ladder, const Rung& rung) {
    int column = 0;
    for (const Lead& lead : rung.leads) {
        if (wired_on(lead, Lead::Side::left)) {
            column = std::max(column, ladder.uprights.at(lead.net));
        }
    }
    return column;
}

int rightmost(const Ladder& ladder, const Rung& rung) {
    int column = INT_MAX;
    for (const Lead& lead : rung.leads) {
        if (wired_on(lead, Lead::Side::right)) {
            column = std::min(column, ladder.uprights.at(lead.net) - rung.length);
        }
    }
    return column;
}

/// Moves a net to the right, if that shortens more wires than it lengthens.
void draw_in(Ladder& ladder, NetId net) {
    int gain = 0;
    int limit = INT_MAX;
    for (const Rung& rung : ladder.rungs) {
        if (has_wire(rung, Lead::Side::right, net) && has_wire(rung, Lead::Side::left)) --gain;
        if (has_wire(rung, Lead::Side::tap, net)) {
            limit = std::min(limit, leftmost(ladder, rung));
            ++gain;
        }
        if (has_wire(rung, Lead::Side::left, net) && has_wire(rung, Lead::Side::right)) {
            limit = std::min(limit, rightmost(ladder, rung));
            ++gain;
        }
    }
    if (gain > 0) ladder.uprights[net] = std::max(ladder.uprights[net], limit);
}

/// Moves each upright to the right until the rungs that feed it have room.
void push_right(Ladder& ladder) {
    for (const Rung& rung : ladder.rungs) {
        for (const Lead& lead : rung.leads) {
            if (lead.end == End::wire) ladder.uprights.emplace(lead.net, 0);
        }
    }
    for (std::size_t pass = 0; pass < ladder.rungs.size(); ++pass) {
        for (const Rung& rung : ladder.rungs) {
            const int end = leftmost(ladder, rung) + rung.length;
            for (const Lead& lead : rung.leads) {
                if (!wired_on(lead, Lead::Side::right)) continue;
                ladder.uprights[lead.net] = std::max(ladder.uprights[lead.net], end);
            }
        }
    }
}

void hang_rungs(Ladder& ladder) {
    for (Rung& rung : ladder.rungs) {
        const bool trails = !has_wire(rung, Lead::Side::left) && has_wire(rung, Lead::Side::right);
        rung.column = trails ? rightmost(ladder, rung) : leftmost(ladder, rung);
    }
}

}  // namespace

int Ladder::end_column(const Rung& rung, const Lead& lead) const {
    if (lead.end == End::wire) return uprights.at(lead.net);
    if (lead.side == Lead::Side::tap) return rung.column + 1;
    return lead.side == Lead::Side::left ? rung.column : rung.column + rung.length;
}

void place_columns(Ladder& ladder) {
    push_right(ladder);
    std::vector<std::pair<NetId, int>> order(ladder.uprights.begin(), ladder.uprights.end());
    std::stable_sort(order.begin(), order.end(),
                     [](const auto& a, const auto& b) { return a.second > b.second; });
    for (const auto& [net, column] : order) draw_in(ladder, net);
    hang_rungs(ladder);
}

void stagger_columns(Ladder& ladder) {
    for (int column = 0; column <= sheet_columns; ++column) {
        bool taken = false;
        for (auto& [net, own] : ladder.uprights) {
            if (own == column && std::exchange(taken, true)) ++own;
        }
        push_right(ladder);
    }
    hang_rungs(ladder);
}

}  // namespace mitab::schematic
