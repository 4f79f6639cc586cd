#pragma once

// A wiring with its files brought in, its repetitions written out and its removals made. Only the
// values wait for the parameters.

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "models/wiring/sources.hpp"
#include "models/wiring/statement.hpp"

namespace mitab::wiring {

struct File {
    Source source;
    std::string shown_name;
    std::vector<Statement> statements;
    struct Use {
        int line;
        const File* file;
        bool first;  // a wiring is brought in only once
    };
    std::vector<Use> uses;
};

/// One part, contact, winding or note.
struct Item {
    static constexpr std::size_t nobody = -1;

    const Statement* statement;
    std::string name;
    std::size_t first_net;  // in Plan::words
    std::string_view circuit;
    std::string_view description;
    const std::string* probe;  // null for its own name
    int sheet;                 // which file or sheet wrote it
    std::size_t written;       // when, counted in lines
    std::size_t owner = nobody;
    const Statement* removed_by = nullptr;
    std::size_t removed = 0;  // when

    Verb verb() const { return statement->verb; }
    bool is_part() const { return verb() <= Verb::strap && owner == nobody; }
    std::size_t net_count() const { return verb() < Verb::net ? statement->words.size() - 1 : 0; }
};

/// Its members point into one another, so it stays where it is made.
struct Plan {
    Plan() = default;
    Plan(const Plan&) = delete;
    Plan& operator=(const Plan&) = delete;

    std::deque<File> files;         // the first is the one that was asked for
    std::deque<Statement> copies;   // of repeated lines whose values differ from turn to turn
    std::deque<std::string> texts;  // names of circuits, and parameters' texts
    std::vector<Item> items;
    std::vector<std::string> words;                      // the items' nets, and a probe's target
    std::unordered_map<std::string, std::size_t> named;  // parts, contacts and windings
    std::unordered_map<std::size_t, std::vector<std::size_t>> windings;  // by owner
    std::vector<Item> replaced;  // removed and written again
    const Statement* face = nullptr;

    const std::string& net_of(const Item& item, std::size_t i) const {
        return words[item.first_net + i];
    }
    /// The names of the items that are in the circuit and pass the test.
    template <class Test>
    std::vector<std::string_view> names(const Test& test) const {
        std::vector<std::string_view> list;
        for (const Item& item : items) {
            if (item.removed_by == nullptr && test(item)) list.emplace_back(item.name);
        }
        return list;
    }
};

/// Reads the source and all that it uses. Throws WiringError, or InputError if it cannot be read.
void draw_up(Plan& plan, Source source);

}  // namespace mitab::wiring
