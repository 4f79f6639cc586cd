#pragma once

#include <utility>
#include <vector>

#include "models/network/element.hpp"

namespace mitab::network {

/// A hash table in one array, for keys that are already well stirred. A look-up reads one line of
/// the cache, where std::unordered_map's reads three.
template <class Value>
class KeyTable {
public:
    std::size_t size() const { return size_; }
    void clear() { *this = {}; }

    const Value* find(Key key) const {
        const Entry& entry = entries_[place_of(key)];
        return entry.key == 0 ? nullptr : &entry.value;
    }
    /// The key must be new.
    const Value& add(Key key, const Value& value) {
        if (2 * ++size_ > entries_.size()) {
            for (const Entry& old :
                 std::exchange(entries_, std::vector<Entry>(2 * entries_.size()))) {
                if (old.key != 0) entries_[place_of(old.key)] = old;
            }
        }
        return (entries_[place_of(key)] = {key | 1U, value}).value;
    }

private:
    struct Entry {
        Key key;  // odd, or 0 in an empty place
        Value value;
    };

    std::size_t place_of(Key key) const {
        const std::size_t mask = entries_.size() - 1;
        std::size_t place = (key >> 1U) & mask;
        while (entries_[place].key != 0 && entries_[place].key != (key | 1U))
            place = (place + 1) & mask;
        return place;
    }

    std::vector<Entry> entries_ = std::vector<Entry>(16);
    std::size_t size_ = 0;
};

}  // namespace mitab::network
