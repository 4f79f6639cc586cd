#pragma once

#include <cstddef>
#include <vector>

#include "mitab/time.hpp"

namespace mitab::network {

inline constexpr Time no_time = Time::max();

/// What an item needs in order to stand in an Agenda.
struct Appointment {
    Time due = no_time;
    std::size_t place = 0;
};

/// A heap whose items can be moved or taken out, which std::priority_queue does not allow.
template <class Item>
class Agenda {
public:
    Time next() const { return heap_.empty() ? no_time : heap_.front()->due; }
    bool empty() const { return heap_.empty(); }
    Item& first() const { return *heap_.front(); }

    /// `no_time` takes it out.
    void set(Item& item, Time due) {
        if (item.due == due) return;
        if (item.due == no_time) {
            item.place = heap_.size();
            heap_.push_back(&item);
        }
        item.due = due;
        if (due != no_time) return sift(&item, item.place);
        Item* last = heap_.back();
        heap_.pop_back();
        if (last != &item) sift(last, item.place);
    }

private:
    void sift(Item* item, std::size_t place) {
        const auto fill_from = [&](std::size_t other) {
            (heap_[place] = heap_[other])->place = place;
            place = other;
        };
        while (place > 0 && item->due < heap_[(place - 1) / 2]->due) fill_from((place - 1) / 2);
        for (std::size_t child = 0; (child = 2 * place + 1) < heap_.size();) {
            if (child + 1 < heap_.size() && heap_[child + 1]->due < heap_[child]->due) ++child;
            if (heap_[child]->due >= item->due) break;
            fill_from(child);
        }
        (heap_[place] = item)->place = place;
    }

    std::vector<Item*> heap_;
};

}  // namespace mitab::network
