#include "study/schematic/grouping.hpp"

#include <algorithm>
#include <climits>
#include <set>

#include "study/schematic/rungs.hpp"

namespace mitab::schematic {
namespace {

using Group = std::vector<ElementId>;

constexpr std::size_t most_elements = 40;
constexpr int most_crossings_to_stay_whole = 5;
/// A net with more pins than these on one sheet is named at each, and not drawn as a wire.
constexpr std::size_t most_on_supply = 7;
constexpr std::size_t most_on_wire = 14;

Signs signs_for(const Survey& survey, const Group& sheet) {
    std::map<NetId, std::size_t> pins;
    std::set<NetId> fed;
    for (const ElementId id : sheet) {
        for (const NetId net : survey.elements[id].pins) {
            ++pins[net];
            if (survey.flow.feeds[id]) fed.insert(net);
        }
    }
    Signs signs{{ground_net, End::ground}};
    for (const auto& [net, count] : pins) {
        const bool supply = survey.flow.role[net] != Flow::Role::plain;
        if (supply && (fed.count(net) == 0 || count > most_on_supply)) {
            signs.emplace(net, End::supply);
        } else if (count > most_on_wire) {
            signs.emplace(net, End::onward);
        }
    }
    return signs;
}

class Grouper {
public:
    Grouper(const Survey& survey, const std::vector<bool>& drawn, Signs signs, double effort)
        : survey_(survey), drawn_(drawn), signs_(std::move(signs)), effort_(effort) {}

    void add(const Group& elements, std::vector<Ladder>& ladders) const {
        for (const Group& piece : pieces(elements)) {
            if (piece.size() <= most_elements && try_ladder(piece, false, ladders)) continue;
            if (piece.size() == 1) {
                try_ladder(piece, true, ladders);
                continue;
            }
            for (const Group& half : halves(piece)) add(half, ladders);
        }
    }

private:
    std::vector<NetId> wired_nets(ElementId id) const {
        std::vector<NetId> nets;
        for (const NetId net : survey_.elements[id].pins) {
            if (signs_.count(net) == 0) nets.push_back(net);
        }
        return nets;
    }

    /// The groups that wires join, each in the order in which a walk from its first meets them.
    std::vector<Group> pieces(const Group& elements) const {
        std::map<NetId, Group> on;
        for (const ElementId id : elements) {
            for (const NetId net : wired_nets(id)) on[net].push_back(id);
        }
        std::vector<Group> found;
        std::set<ElementId> taken;
        for (const ElementId first : elements) {
            if (!taken.insert(first).second) continue;
            Group& piece = found.emplace_back(Group{first});
            for (std::size_t next = 0; next < piece.size(); ++next) {
                for (const NetId net : wired_nets(piece[next])) {
                    for (const ElementId id : on[net]) {
                        if (taken.insert(id).second) piece.push_back(id);
                    }
                }
            }
        }
        return found;
    }

    /// The fewest nets that a cut near the middle of this order parts, and where that cut is.
    std::pair<int, std::size_t> best_cut(const Group& order) const {
        std::map<NetId, std::size_t> last_use;
        for (std::size_t i = 0; i < order.size(); ++i) {
            for (const NetId net : wired_nets(order[i])) last_use[net] = i;
        }
        std::pair<int, std::size_t> best{INT_MAX, 1};
        std::set<NetId> open;
        for (std::size_t i = 0; i + 1 < order.size(); ++i) {
            for (const NetId net : wired_nets(order[i])) {
                open.insert(net);
                if (last_use[net] == i) open.erase(net);
            }
            const std::size_t smaller = std::min(i + 1, order.size() - i - 1);
            if (4 * smaller < order.size()) continue;
            const auto lopsided = static_cast<int>(10 - 20 * smaller / order.size());
            best = std::min(best, {10 * static_cast<int>(open.size()) + lopsided, i + 1});
        }
        return best;
    }

    /// Cuts along the wires, across the flow or as written, whichever parts the fewest nets.
    std::vector<Group> halves(const Group& piece) const {
        std::vector<Group> orders(3, piece);
        const auto rank = [&](ElementId id) {
            const std::vector<NetId>& pins = survey_.elements[id].pins;
            return std::min(survey_.flow.rank[pins[0]], survey_.flow.rank[pins[1]]);
        };
        std::sort(orders[0].begin(), orders[0].end());
        std::stable_sort(orders[1].begin(), orders[1].end(),
                         [&](ElementId a, ElementId b) { return rank(a) < rank(b); });
        std::pair<int, std::size_t> least{INT_MAX, 1};
        const Group* chosen = &piece;
        for (const Group& order : orders) {
            const auto cut = best_cut(order);
            if (cut.first >= least.first) continue;
            least = cut;
            chosen = &order;
        }
        const auto middle = chosen->begin() + least.second;
        return {{chosen->begin(), middle}, {middle, chosen->end()}};
    }

    bool try_ladder(Group group, bool apart, std::vector<Ladder>& ladders) const {
        std::sort(group.begin(), group.end());
        Ladder ladder{make_rungs(survey_, drawn_, group, signs_, apart), {}};
        place_columns(ladder);
        const Ladder compact = ladder;
        if (!arrange(ladder, 1 + static_cast<int>(ladder.rungs.size()) / 5)) {
            // Long wires and a few more crossings are still easier to follow than arrows.
            ladder = compact;
            stagger_columns(ladder);
            if (!arrange(ladder, most_crossings_to_stay_whole)) return false;
        }
        ladders.push_back(std::move(ladder));
        return true;
    }

    bool arrange(Ladder& ladder, int bearable) const {
        const auto [least, most] = shifts_that_fit(outline(ladder));
        if (least > most) return false;
        const auto rungs = static_cast<int>(ladder.rungs.size());
        const int trials = static_cast<int>(effort_ * 20 * rungs * rungs);
        // A short search shows whether a long one has any hope.
        Blemishes blemishes = place_rows(ladder, trials / 10);
        if (blemishes.crossings + 3 * blemishes.clashes > 3 + 2 * bearable) return false;
        blemishes = place_rows(ladder, trials);
        return blemishes.clashes == 0 && blemishes.crossings <= bearable;
    }

    const Survey& survey_;
    const std::vector<bool>& drawn_;
    Signs signs_;
    double effort_;
};

}  // namespace

std::vector<Ladder> make_ladders(const Survey& survey, const std::vector<bool>& drawn,
                                 const std::vector<ElementId>& sheet, double effort) {
    std::vector<Ladder> ladders;
    Grouper(survey, drawn, signs_for(survey, sheet), effort).add(sheet, ladders);
    return ladders;
}

}  // namespace mitab::schematic
