// The assignment layout of the first DIMACS challenge: "p asn NODES ARCS", an "n NODE" line for
// each source, and an "a FROM TO COST" line for each arc.

#include <fmt/core.h>

#include "common/strings.hpp"
#include "solver/readers/decimal.hpp"
#include "solver/readers/draft.hpp"

namespace mitab::readers {

bool read_dimacs(std::string_view text, Draft& draft) {
    int line = 0;
    Cells words;
    const auto next_line = [&] {
        for (words.clear(); words.empty() && !text.empty(); ++line) {
            const std::string_view next = trim(take_line(text)).substr(0, 1000);
            if (holds(next.substr(0, 1), "cC") || is_comment(next)) continue;
            for (const std::string_view word : split_words(next)) {
                const int place = words.size() + 1;
                words.push_back({word, line + 1, place, 1, false, kind_of(word)});
            }
        }
        return !words.empty();
    };
    const auto expect = [&](std::string_view form) {
        if (words.size() != split_words(form).size() || lower(words[0].text) != form.substr(0, 1)) {
            refuse(line, fmt::format("expected a line of the form '{}'", form));
        }
        draft.used.insert(line);
    };
    const auto number = [](const Cell& word) {
        const auto value = parse_count(word.text);
        if (!value) refuse(word, in_quotes(word.text) + " is not a count");
        return *value;
    };

    if (!next_line() || lower(words[0].text) != "p" || words.size() < 2) return false;
    if (listed(" min max sp edge cnf ", lower(words[1].text))) {
        refuse(words[1],
               "of the DIMACS problems only 'asn' is read, not " + in_quotes(words[1].text));
    }
    if (lower(words[1].text) != "asn") return false;
    expect("p asn NODES ARCS");
    draft.note("size", words);
    const int nodes = number(words[2]);
    const Cell promise = words[3];
    const auto node = [&](const Cell& word) {
        if (number(word) < 1 || number(word) > nodes) {
            refuse(word, fmt::format("node {} is not among the {} declared", word.text, nodes));
        }
        return number(word);
    };

    std::set<int> sources;
    while (next_line() && lower(words[0].text) == "n") {
        expect("n NODE");
        if (!sources.insert(node(words[1])).second) refuse(words[1], "the node is listed twice");
    }
    const std::size_t columns = nodes - sources.size();
    if (sources.empty() || columns == 0) {
        refuse(promise.line, "'n' lines must follow, for the nodes of one side only");
    }
    check_size(sources.size(), columns);
    std::vector<std::size_t> index(nodes + 1);  // each node's row or column
    for (int k = 1; k <= nodes; ++k) {
        auto& names = sources.count(k) > 0 ? draft.problem.row_names : draft.problem.column_names;
        index[k] = names.size();
        names.push_back(std::to_string(k));
    }
    draft.costs.assign(sources.size(), Cells(columns, absent_pair));
    int arcs = 0;
    for (; !words.empty(); next_line(), ++arcs) {
        expect("a FROM TO COST");
        const int from = node(words[1]);
        const int to = node(words[2]);
        if (sources.count(from) == 0)
            refuse(words[1], "an arc must start at a node with an 'n' line");
        if (sources.count(to) > 0) refuse(words[2], "an arc must end at a node with no 'n' line");
        Cell& cost = draft.costs[index[from]][index[to]];
        if (cost.line != 0) refuse(line, fmt::format("the arc is also in line {}", cost.line));
        cost = words[3];
    }
    if (arcs != number(promise)) {
        refuse(promise,
               fmt::format("{} arcs are declared, but the file has {}", promise.text, arcs));
    }
    draft.problem.reading.layout = "dimacs";
    return true;
}

}  // namespace mitab::readers
