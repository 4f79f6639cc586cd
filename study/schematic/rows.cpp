// Rungs are dropped into place in some order, each as high as it will go. The order is then
// improved by trial, from a fixed seed, so that one circuit always gives one drawing.

#include <algorithm>
#include <climits>
#include <cmath>
#include <numeric>
#include <random>

#include "study/schematic/ladder.hpp"

namespace mitab::schematic {
namespace {

constexpr int no_upright = -1;

/// Something that a rung puts on the grid.
struct Mark : Span {
    enum class Kind { body, words, joint };

    Kind kind;
    int upright = no_upright;  // of a joint
};

std::vector<Mark> marks_of(const Ladder& ladder, const Rung& rung) {
    std::vector<Mark> marks;
    const auto add = [&](int row, int first, int last, Mark::Kind kind) {
        if (first <= last) marks.push_back({{row, first, last}, kind});
    };
    const int left = quarters * rung.column;
    const int right = left + quarters * rung.length;
    int height = 1;
    for (const Lead& lead : rung.leads) {
        const int end = quarters * ladder.end_column(rung, lead);
        const bool tap = lead.side == Lead::Side::tap;
        if (!tap) height = std::max(height, lead.row + 1);
        if (tap && lead.end == End::ground) continue;  // it fits in the tube's own row
        const int start = tap ? left + quarters / 2 : lead.side == Lead::Side::left ? left : right;
        const int way = end < start || lead.side == Lead::Side::left ? -1 : 1;
        add(lead.row, way < 0 ? end + 1 : start, way < 0 ? start : end - 1, Mark::Kind::body);
        if (lead.end == End::wire) {
            const auto place =
                std::distance(ladder.uprights.begin(), ladder.uprights.find(lead.net));
            marks.push_back({{lead.row, end, end}, Mark::Kind::joint, static_cast<int>(place)});
        } else if (lead.end == End::supply || lead.end == End::onward) {
            const int near = rung.steps.empty() ? end + way : end;
            const int far = near + way * lead.reach;
            add(lead.row, std::min(near, far), std::max(near, far), Mark::Kind::words);
        }
    }
    for (int row = 0; row < height; ++row) add(row, left + 1, right - 1, Mark::Kind::body);
    int cell = left;
    for (const Rung::Step& step : rung.steps) {
        for (int row = 1; row <= step.rows_of_words; ++row) {
            add(row, cell + 1, cell + quarters - 1, Mark::Kind::words);
        }
        cell += quarters;
    }
    std::stable_sort(marks.begin(), marks.end(),
                     [](const Mark& a, const Mark& b) { return a.row < b.row; });
    return marks;
}

void swap_taps(Rung& rung) {
    for (Lead& lead : rung.leads) {
        if (lead.side == Lead::Side::tap) lead.row = -lead.row;
    }
}

class RowFinder {
public:
    explicit RowFinder(Ladder& ladder) : ladder_(ladder), rows_(ladder.rungs.size()) {
        int last = 0;
        for (const Rung& rung : ladder.rungs) {
            for (const Mark& mark : marks_.emplace_back(marks_of(ladder, rung))) {
                first_ = std::min(first_, mark.first);
                last = std::max(last, mark.last);
            }
        }
        --first_;  // a net's name reaches to either side of its upright
        skyline_.resize(last - first_ + 2);
        uprights_.reserve(ladder.uprights.size());
        for (const auto& [net, column] : ladder.uprights) uprights_.push_back({quarters * column});
    }

    Blemishes run(int trials) {
        std::vector<std::size_t> order = along_the_wires();
        std::vector<std::size_t> best = order;
        std::vector<Rung> best_rungs = ladder_.rungs;
        int cost = drop(order);
        int least = cost;
        std::minstd_rand dice;
        std::vector<std::size_t> tried;
        for (int trial = 0; trial < trials; ++trial) {
            tried = order;
            const std::size_t from = dice() % order.size();
            const std::size_t to = dice() % order.size();
            const std::size_t turned = order[from];
            const auto low = tried.begin() + std::min(from, to);
            const auto high = tried.begin() + std::max(from, to) + 1;
            if (from == to) turn_over(turned);
            if (dice() % 4 == 0) {
                std::reverse(low, high);
            } else {
                std::rotate(low, low + dice() % (high - low), high);
            }
            // Early on, a worse order may be taken as the way to a better one.
            const int tolerance = 2 * crossing_cost * (trials - trial) / trials;
            const int found = drop(tried);
            if (found <= cost + static_cast<int>(dice() % (tolerance + 1)) / 2) {
                order.swap(tried);
                cost = found;
            } else if (from == to) {
                turn_over(turned);
            }
            if (cost >= least) continue;
            least = cost;
            best = order;
            best_rungs = ladder_.rungs;
        }
        ladder_.rungs = best_rungs;
        for (std::size_t i = 0; i < rows_.size(); ++i) marks_[i] = marks_of(ladder_, best_rungs[i]);
        drop(best);
        for (std::size_t i = 0; i < rows_.size(); ++i) ladder_.rungs[i].row = rows_[i];
        return blemishes_;
    }

private:
    static constexpr int clash_cost = 400;
    static constexpr int crossing_cost = 48;
    static constexpr int row_cost = 12;
    static constexpr int wire_cost = 4;

    struct Upright {
        int place;
        int top = 0;
        int bottom = 0;
    };
    /// The first free row at one place. Joints may pass one another, so for them it may be higher.
    struct Height {
        int free = 0;
        int for_joints = 0;
        int for_names = 0;  // of nets, which only words stand in the way of
    };

    void turn_over(std::size_t rung) {
        swap_taps(ladder_.rungs[rung]);
        marks_[rung] = marks_of(ladder_, ladder_.rungs[rung]);
    }

    /// A first order: each rung, and then all that meets it.
    std::vector<std::size_t> along_the_wires() const {
        const auto meet = [&](std::size_t a, std::size_t b) {
            const auto same = [](const Mark& x, const Mark& y) {
                return x.upright != no_upright && x.upright == y.upright;
            };
            return std::find_first_of(marks_[a].begin(), marks_[a].end(), marks_[b].begin(),
                                      marks_[b].end(), same) != marks_[a].end();
        };
        std::vector<std::size_t> order;
        std::vector<std::size_t> waiting(rows_.size());
        std::iota(waiting.rbegin(), waiting.rend(), 0);
        while (!waiting.empty()) {
            order.push_back(waiting.back());
            waiting.pop_back();
            std::stable_partition(waiting.begin(), waiting.end(),
                                  [&](std::size_t rung) { return !meet(order.back(), rung); });
        }
        return order;
    }

    int highest_row(const std::vector<Mark>& marks) const {
        int row = INT_MIN;
        for (const Mark& mark : marks) {
            const bool joint = mark.kind == Mark::Kind::joint;
            for (int place = mark.first; place <= mark.last; ++place) {
                const Height& height = skyline_[place - first_];
                row = std::max(row, (joint ? height.for_joints : height.free) - mark.row);
            }
            if (!joint) continue;
            const int top = uprights_[mark.upright].top;
            const int named = std::max(skyline_[mark.first - 1 - first_].for_names,
                                       skyline_[mark.first + 1 - first_].for_names);
            row = std::max(row, (top == INT_MAX ? named : top) - mark.row);
        }
        const auto on_another_net = [&](const Mark& mark) {
            if (mark.kind != Mark::Kind::joint) return false;
            return std::any_of(uprights_.begin(), uprights_.end(), [&](const Upright& other) {
                return &other != &uprights_[mark.upright] && other.place == mark.first &&
                       other.top <= row + mark.row && row + mark.row <= other.bottom;
            });
        };
        while (std::any_of(marks.begin(), marks.end(), on_another_net)) ++row;
        return row;
    }

    void occupy(const Mark& mark, int row) {
        for (int place = mark.first; place <= mark.last; ++place) {
            Height& height = skyline_[place - first_];
            height.free = std::max(height.free, row + 1);
            if (mark.kind != Mark::Kind::joint) height.for_joints = height.free;
            if (mark.kind == Mark::Kind::words) height.for_names = height.free;
        }
        if (mark.kind != Mark::Kind::joint) return;
        Upright& upright = uprights_[mark.upright];
        for (const int side : {-1, 1}) {
            int& free = skyline_[mark.first + side - first_].free;
            if (upright.top == INT_MAX) free = std::max(free, row);
        }
        upright.top = std::min(upright.top, row);
        upright.bottom = std::max(upright.bottom, row);
    }

    /// Places the rungs in this order, and says how bad the result is.
    int drop(const std::vector<std::size_t>& order) {
        std::fill(skyline_.begin(), skyline_.end(), Height{});
        for (Upright& upright : uprights_) upright = {upright.place, INT_MAX, INT_MIN};
        int depth = 0;
        for (const std::size_t rung : order) {
            rows_[rung] = highest_row(marks_[rung]);
            for (const Mark& mark : marks_[rung]) occupy(mark, rows_[rung] + mark.row);
            depth = std::max(depth, rows_[rung] + marks_[rung].back().row);
        }
        blemishes_ = {};
        int wire = 0;
        for (std::size_t i = 0; i < uprights_.size(); ++i) {
            wire += uprights_[i].bottom - uprights_[i].top;
            if (uprights_[i].bottom > uprights_[i].top + 1) count_blemishes(static_cast<int>(i));
        }
        // Other things being equal, rungs stand as they were written, and arrows come last.
        int disorder = 0;
        for (std::size_t rung = 1; rung < rows_.size(); ++rung) {
            if (rows_[rung] < rows_[rung - 1]) ++disorder;
        }
        return disorder + clash_cost * blemishes_.clashes + crossing_cost * blemishes_.crossings +
               row_cost * depth + wire_cost * wire;
    }

    void count_blemishes(int number) {
        const Upright& upright = uprights_[number];
        for (std::size_t rung = 0; rung < rows_.size(); ++rung) {
            for (const Mark& mark : marks_[rung]) {
                if (mark.first > upright.place || mark.last < upright.place) continue;
                const int row = rows_[rung] + mark.row;
                if (row <= upright.top || row >= upright.bottom || mark.upright == number) continue;
                ++(mark.kind == Mark::Kind::body ? blemishes_.crossings : blemishes_.clashes);
            }
        }
    }

    Ladder& ladder_;
    std::vector<std::vector<Mark>> marks_;
    std::vector<int> rows_;
    std::vector<Upright> uprights_;
    std::vector<Height> skyline_;
    int first_ = 0;
    Blemishes blemishes_;
};

}  // namespace

Blemishes place_rows(Ladder& ladder, int trials) {
    return RowFinder(ladder).run(trials);
}

std::vector<Span> outline(const Ladder& ladder) {
    std::map<int, Span> rows;
    const auto cover = [&](Span span) {
        Span& row = rows.try_emplace(span.row, span).first->second;
        row = {span.row, std::min(row.first, span.first), std::max(row.last, span.last)};
    };
    std::map<int, Span> joints;  // the last one met of each upright
    for (const Rung& rung : ladder.rungs) {
        for (const Mark& mark : marks_of(ladder, rung)) {
            const Span span{rung.row + mark.row, mark.first, mark.last};
            cover(span);
            if (mark.kind != Mark::Kind::joint) continue;
            cover({span.row, span.first - 1, span.last + 1});  // room for the net's name
            const int other = joints.try_emplace(mark.upright, span).first->second.row;
            for (int row = std::min(other, span.row); row <= std::max(other, span.row); ++row) {
                cover({row, span.first, span.last});
            }
        }
    }
    std::vector<Span> spans;
    spans.reserve(rows.size());
    for (const auto& [row, span] : rows) spans.push_back(span);
    return spans;
}

std::pair<int, int> shifts_that_fit(const std::vector<Span>& spans) {
    double least = INT_MIN;
    double most = INT_MAX;
    for (const Span& span : spans) {
        least = std::max<double>(least, -overhang - span.first);
        most = std::min<double>(most, quarters * sheet_columns + overhang - span.last);
    }
    return {quarters * static_cast<int>(std::ceil(least / quarters)),
            quarters * static_cast<int>(std::floor(most / quarters))};
}

}  // namespace mitab::schematic
