// Random problems in every layout and dress. Each is read as it was written, and so has its true
// optimum, or else gets a message.

#include <algorithm>
#include <numeric>
#include <random>
#include <regex>
#include <vector>

#include "testbenches/readers/reading.hpp"

namespace mitab::bench {
namespace {

using Words = std::vector<std::string>;

class Writer {
public:
    Writer(const std::string& layout, unsigned seed) : layout_(layout), random_(seed) {
        const int rows = 3 + below(3);
        const int columns = layout == "or-library" || below(2) == 0 ? rows : 3 + below(3);
        const int limit = std::stoi(one_of({"10", "100", "1000"}));
        const int least = below(4) == 0 ? -5 : 0;
        const bool gaps = below(3) == 0;
        const std::string mark = one_of({"inf", "x", "-", "M", "."});
        for (int i = 0; i < rows; ++i) {
            auto& costs = problem.costs.emplace_back(columns);
            Words& cells = cells_.emplace_back();
            for (auto& cost : costs) {
                if (!gaps || below(8) > 0) cost = least + below(limit);
                cells.push_back(cost ? std::to_string(*cost) : mark);
            }
        }
        if (layout == "tableau" || layout == "1958" || layout == "blocks")
            choose_quantities(rows, columns);
        row_names_ = names(rows, {"Ida", "Jon", "Kim", "Lou", "Max"}, "Plant ");
        column_names_ = names(columns, {"Cut", "Sew", "Pack", "Dye", "Ship"}, "Job ");
    }

    std::string text() {
        if (layout_ == "dimacs") return dimacs();
        if (layout_ == "or-library") return or_library();
        const std::string title = one_of({"", "", "\n", "Costs\n", "Cost matrix\n", "Problem 3\n",
                                          "# week 12, 1958\n", "Table 2: Shipping costs\n\n"});
        if (layout_ == "pairs") return title + pairs();
        if (layout_ == "tableau" || layout_ == "1958") add_margins();
        const std::string costs = layout_ == "list" ? nested_list() : table();
        if (layout_ != "blocks") return title + costs;
        const std::string form = one_of({"{}: {}\n", "{} = [{}]\n", "# {}\n{}\n\n", "{}\n{}\n\n"});
        const std::string gap = one_of({" ", ", "});
        const std::string blocks =
            fmt::format(fmt::runtime(form), "supply", fmt::join(problem.supplies, gap)) +
            fmt::format(fmt::runtime(form), "demand", fmt::join(problem.demands, gap));
        return title + (below(2) == 0 ? blocks + costs : costs + "\n" + blocks);
    }

    Problem problem;

private:
    int below(int limit) { return static_cast<int>(random_() % limit); }
    std::string one_of(const Words& choices) {
        return choices[below(static_cast<int>(choices.size()))];
    }

    void choose_quantities(int rows, int columns) {
        problem.kind = ProblemKind::transportation;
        const int limit = below(2) == 0 ? 9 : 300;
        for (int i = 0; i < rows; ++i) problem.supplies.push_back(1 + below(limit));
        for (int j = 0; j < columns; ++j) problem.demands.push_back(1 + below(limit));
        const auto excess =
            total_supply() - std::accumulate(problem.demands.begin(), problem.demands.end(), 0L);
        balanced_ = below(3) > 0;
        if (balanced_) (excess > 0 ? problem.demands : problem.supplies)[1] += std::abs(excess);
    }

    long total_supply() const {
        return std::accumulate(problem.supplies.begin(), problem.supplies.end(), 0L);
    }

    /// None, words, a series, or numbers.
    Words names(int count, Words words, const std::string& stem) {
        const std::string style = one_of({"none", "words", stem.substr(0, 1), stem, ""});
        words.resize(style == "none" ? 0 : count);
        for (std::size_t k = 0; style != "words" && k < words.size(); ++k)
            words[k] = style + std::to_string(k + 1);
        return words;
    }

    void add_margins() {
        const int style = below(4);
        const bool last = layout_ == "tableau";
        const auto add = [&](auto& items, auto item) {
            items.insert(last ? items.end() : items.begin(), item);
        };
        Words demands;
        for (const auto demand : problem.demands) demands.push_back(std::to_string(demand));
        // Without balance, only an empty corner tells a tableau from a matrix.
        add(demands, balanced_ ? one_of({"", "", "0", "-", std::to_string(total_supply())}) : "");
        for (std::size_t i = 0; i < cells_.size(); ++i)
            add(cells_[i], std::to_string(problem.supplies[i]));
        add(cells_, demands);
        // Unlabelled quantities beside numbers that are names show nothing.
        if (!column_names_.empty() && column_names_[0] == "1") column_names_.clear();
        if (!row_names_.empty() && row_names_[0] == "1" && column_names_.empty())
            row_names_.clear();
        if (!column_names_.empty())
            add(column_names_, Words{"Supply", "capacity", "Stock", "Lager"}[style]);
        if (!row_names_.empty())
            add(row_names_, Words{"Demand", "required", "Orders", "Kunden"}[style]);
    }

    std::string table() {
        std::vector<Words> rows = cells_;
        for (std::size_t i = 0; i < row_names_.size(); ++i)
            rows[i].insert(rows[i].begin(), row_names_[i]);
        if (!column_names_.empty()) {
            rows.insert(rows.begin(), column_names_);
            if (!row_names_.empty())
                rows[0].insert(rows[0].begin(), one_of({"", "", "Name", "from/to"}));
        }
        return lines(rows, !column_names_.empty());
    }

    std::string lines(std::vector<Words> rows, bool headed) {
        const std::string separator = one_of({",", ", ", ";", "\t", " ", " | ", "aligned"});
        const std::string end = one_of({"\n", "\r\n"});
        std::string text;
        for (Words& row : rows) {
            for (std::string& cell : row) {
                if (separator == " " && cell.find(' ') != std::string::npos)
                    cell = fmt::format("\"{}\"", cell);
                if (separator == "aligned") cell = fmt::format("{:>11}", cell);
            }
            const std::string line =
                fmt::format("{}", fmt::join(row, separator == "aligned" ? "" : separator));
            text += separator == " | " ? fmt::format("| {} |", line) : line;
            text += end;
            if (separator == " | " && headed && &row == rows.data()) text += "|---|---|" + end;
        }
        return text;
    }

    std::string pairs() {
        std::vector<Words> rows{{"from", "to", "cost"}, {"worker", "job", "time"}};
        const int header = below(3);
        if (header == 1) rows[0] = rows[1];
        rows.resize(header < 2 ? 1 : 0);
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            for (std::size_t j = 0; j < cells_[i].size(); ++j) {
                rows.push_back({row_names_.empty() ? std::to_string(i) : row_names_[i],
                                column_names_.empty() ? std::to_string(j) : column_names_[j],
                                cells_[i][j]});
            }
        }
        return lines(rows, header < 2);
    }

    std::string nested_list() {
        Words rows;
        for (const Words& row : cells_) rows.push_back(fmt::format("[{}]", fmt::join(row, ", ")));
        return fmt::format(
            fmt::runtime(one_of({"[{}]", "cost = np.array([{}])", "{{\"costs\": [{}]}}"})),
            fmt::join(rows, one_of({", ", ",\n "})));
    }

    std::string or_library() {
        std::string text = std::to_string(cells_.size()) + "\n";
        for (const Words& row : cells_) {
            for (const std::string& cell : row) text += cell + one_of({" ", " ", " ", "\n"});
        }
        return text;
    }

    std::string dimacs() const {
        const std::size_t rows = cells_.size();
        std::string nodes;
        Words arcs;
        for (std::size_t i = 0; i < rows; ++i) {
            nodes += fmt::format("n {}\n", i + 1);
            for (std::size_t j = 0; j < cells_[i].size(); ++j) {
                if (problem.costs[i][j])
                    arcs.push_back(fmt::format("a {} {} {}", i + 1, rows + j + 1, cells_[i][j]));
            }
        }
        return fmt::format("c random\np asn {} {}\n{}{}", rows + cells_[0].size(), arcs.size(),
                           nodes, fmt::join(arcs, "\n"));
    }

    std::string layout_;
    std::mt19937 random_;
    std::vector<Words> cells_;
    Words row_names_, column_names_;
    bool balanced_ = false;
};

Problem read_without_names(const std::string& text, const ReadOptions& options = {}) {
    Problem read = parse_problem(text, "f", options);
    read.row_names.clear();
    read.column_names.clear();
    return read;
}

/// Whether the text gives the wanted problem, or its messages name flags that lead there.
bool advice_leads_to(const std::string& wanted, const std::string& text,
                     const std::string& given = "", int steps = 3) {
    std::string said;
    try {
        const Problem read = read_without_names(text, flags(given));
        if (summary(read) == wanted) return true;
        said = fmt::format("{}", fmt::join(read.reading.warnings, "\n"));
    } catch (const InputError& error) {
        said = error.what();
    }
    static const std::regex advice("(--[a-z]+ [a-z0-9-]+ ?)+");
    return steps > 0 && std::any_of(std::sregex_iterator(said.begin(), said.end(), advice),
                                    std::sregex_iterator(), [&](const std::smatch& more) {
                                        return advice_leads_to(wanted, text,
                                                               given + " " + more.str(), steps - 1);
                                    });
}

class EveryLayout : public testing::TestWithParam<const char*> {};

}  // namespace

TEST_P(EveryLayout, IsReadRightOrGetsAMessage) {
    constexpr unsigned files = 300;
    unsigned right = 0;
    for (unsigned seed = 0; seed < files; ++seed) {
        Writer writer(GetParam(), seed);
        const std::string text = writer.text();
        try {
            const Problem read = read_without_names(text);
            const bool same = summary(read) == summary(writer.problem);
            EXPECT_TRUE(same || !read.reading.warnings.empty())
                << text << "\ngave " << summary(read);
            right += same ? 1 : 0;
        } catch (const InputError& error) {
            EXPECT_THAT(error.what(), testing::StartsWith("f: line ")) << text;
        }
    }
    EXPECT_GT(right, files / 2);  // a reader that doubts everything is no use
    RecordProperty("right", static_cast<int>(right));
}

TEST_P(EveryLayout, IsReachedByTheFlagsThatItsMessagesName) {
    for (unsigned seed = 0; seed < 1000; ++seed) {
        Writer writer(GetParam(), seed);
        const std::string text = writer.text();
        EXPECT_TRUE(advice_leads_to(summary(writer.problem), text))
            << text << "\ngave " << reading(text);
    }
}

INSTANTIATE_TEST_SUITE_P(RandomProblems, EveryLayout,
                         testing::Values("matrix", "tableau", "1958", "blocks", "pairs", "list",
                                         "or-library", "dimacs"));

}  // namespace mitab::bench
